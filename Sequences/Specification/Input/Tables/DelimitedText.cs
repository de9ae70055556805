using CsvHelper;

namespace TestStation.Specification;

/// <summary>Splits the text of a table into rows of cells, leaving out the empty rows.</summary>
internal sealed class DelimitedText(string path, string text)
{
    public const string Separators = ";,\t|";

    // With the wrong separator, one quotation mark can make a single row of the whole file.
    private const int MostCharactersSearched = 2 * TableLimits.MaxRowBytes;

    /// <summary>The rows to look for the header in, perhaps with the wrong separator.</summary>
    public IEnumerable<RawRow> TopRows(char separator)
    {
        using var reader = Open(text[..Math.Min(text.Length, MostCharactersSearched)], separator);
        while (reader.Read())
        {
            var row = CurrentRow(reader);
            if (!IsEmpty(row))
            {
                yield return row;
            }
        }
    }

    public IEnumerable<RawRow> RowsBelow(int headerLine, char separator)
    {
        using var reader = Open(text, separator);
        while (reader.Read())
        {
            // An unclosed quote swallows every later row, and with them the defects that would fail a unit.
            if (reader.RawRecord.Contains((byte)'\n') && reader.RawRecord.Count((byte)'"') % 2 == 1)
            {
                throw InputException.At($"{path}:{reader.LineNumber}", TableRefusals.UnclosedQuote);
            }

            var row = CurrentRow(reader);
            if (row.Line > headerLine && !IsEmpty(row))
            {
                yield return row;
            }
        }
    }

    private static CsvReader Open(string text, char separator)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
        };
        return CsvReader.FromText(text, options);
    }

    private static bool IsEmpty(RawRow row) => row.Cells.All(cell => cell.Length == 0);

    private RawRow CurrentRow(CsvReader reader)
    {
        var line = (int)reader.LineNumber;
        if (reader.FieldCount > TableLimits.MaxColumns)
        {
            throw TableLimits.TooWide(path, line);
        }

        var cells = new string[reader.FieldCount];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = Names.Trim(reader.GetString(i));
        }

        return new RawRow(line, cells);
    }
}
