using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;

namespace TestStation.Specification;

/// <summary>One row of a user's table. Its errors name the file, line and column.</summary>
public sealed class TableRow
{
    private readonly Table table;
    private readonly int line;
    private readonly string[] cells;

    internal TableRow(Table table, int line, string[] cells) => (this.table, this.line, this.cells) = (table, line, cells);

    public string RequiredText(string column) => Text(column) is { Length: > 0 } text ? text : throw Error(column, "the cell is empty");

    public int Count(string column, int least = 0) => RequiredNumber(column) is var value && double.IsInteger(value) && value >= least && value <= int.MaxValue ? (int)value
        : throw Error(column, $"must be a whole number from {least}");

    public string Text(string column) => table.IndexOf(column) is int at && at < cells.Length ? cells[at] : "";

    public double? Number(string column)
    {
        var text = Text(column);
        return text.Length == 0 ? null : table.ParseNumber(text, cause => Error(column, cause));
    }

    public double RequiredNumber(string column) => Number(column) ?? throw Error(column, "the cell is empty");

    public InputException Error(string column, string cause) => new($"{table.Path}:{line}: column {column}: {cause}");
}

/// <summary>A table as spreadsheets save it: .xlsx, or text with any separator, either decimal mark, a title above the header.</summary>
public sealed partial class Table
{
    private const int LinesAboveHeader = 20;
    private static readonly string[] SummaryWords = ["total", "totals", "grandtotal", "sum", "mean", "average", "合计", "总计", "平均"];
    private readonly Dictionary<string, int> columns = [];
    private readonly Dictionary<string, int?> asked = [];
    private readonly bool decimalComma, isWorkbook;

    private Table(string path, char? delimiter, string[] header, List<(int Line, string[] Cells)> body)
    {
        (Path, isWorkbook) = (path, delimiter is null);
        for (var i = 0; i < header.Length; i++)
        {
            if (Names.Fold(header[i]) is { Length: > 0 } name && !columns.TryAdd(name, i))
            {
                throw new InputException($"{path}: the header names the column '{header[i]}' twice");
            }
        }
        foreach (var (line, cells) in body.Where(row => !isWorkbook && row.Cells.Skip(header.Length).Any(cell => cell.Length > 0)))
        {
            throw new InputException($"{path}:{line}: {cells.Length} cells under a header of {header.Length}; "
                + "a decimal comma in a comma-separated file must be quoted");
        }
        foreach (var (line, cells) in body.Where(row => !isWorkbook && row.Cells.Length == 1 && header.Length > 1))
        {
            throw new InputException($"{path}:{line}: '{Names.Shorten(cells[0])}' is not a row of the table; remove it");
        }
        foreach (var (line, cells) in body.TakeLast(LinesAboveHeader).Where(row => SummaryWords.Contains(Names.Fold(row.Cells.FirstOrDefault(cell => cell.Length > 0) ?? ""))))
        {
            throw new InputException($"{path}:{line}: '{cells.First(cell => cell.Length > 0)}' sums up the other rows, and would be read as one more; remove it");
        }
        var all = body.SelectMany(row => row.Cells);
        decimalComma = all.Any(cell => CommaNumber().IsMatch(cell) && (delimiter == ';' || !Grouped().IsMatch(cell)));
        Rows = [.. body.Where(row => !row.Cells.SequenceEqual(header)).Select(row => new TableRow(this, row.Line, row.Cells))];
    }

    public string Path { get; }

    public IReadOnlyList<TableRow> Rows { get; }

    public static Table Read(string path, params string[] required)
    {
        var bytes = UserFile.ReadBytes(path, UserFile.MaxTextBytes);
        var text = Workbook.IsWorkbook(bytes) ? null : UserFile.Decode(path, bytes);
        // Each way of reading it: its rows for finding the header, and its rows in earnest.
        var readings = text is null
            ? Workbook.Sheets(path, bytes).Select(sheet => ((char?)null, sheet.AsEnumerable(), sheet.AsEnumerable()))
            // A single column has no separator to find, and its commas are then decimal ones.
            : ";,\t|".Select(delimiter => ((char?)delimiter, Split(path, text, delimiter, strict: false), Split(path, text, delimiter, strict: true)));
        var missing = required;
        foreach (var (delimiter, loose, strict) in readings)
        {
            foreach (var (index, row) in loose.Take(LinesAboveHeader).Index())
            {
                var absent = required.ExceptBy(row.Cells.Select(Names.Fold), Names.Fold).ToArray();
                if (absent.Length == 0)
                {
                    return new Table(path, row.Cells.Length == 1 && delimiter == ';' ? '\t' : delimiter, row.Cells, [.. strict.Skip(index + 1)]);
                }
                missing = absent.Length < missing.Length ? absent : missing;
            }
        }
        throw new InputException($"{path}: no header row with the column{(missing.Length > 1 ? "s" : "")} {string.Join(", ", missing)}");
    }

    internal int? IndexOf(string column)
    {
        if (!asked.TryGetValue(column, out var index))
        {
            asked[column] = index = columns.TryGetValue(Names.Fold(column), out var at) ? at : null;
        }
        return index;
    }

    internal double ParseNumber(string cell, Func<string, InputException> error)
    {
        var text = Names.Narrow(cell);
        if (Grouped().IsMatch(text) && text.Contains(',') != decimalComma && !(isWorkbook && text.Contains('.')))
        {
            throw error($"'{cell}' could be a decimal or a thousands separator; use one decimal mark throughout and no grouping");
        }
        return double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw error($"'{Names.Shorten(cell)}' is not a number");
    }

    private static IEnumerable<(int Line, string[] Cells)> Split(string path, string text, char delimiter, bool strict)
    {
        using var reader = CsvReader.FromText(text, new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            AllowLineBreaksInQuotes = strict,
        });
        while (reader.Read())
        {
            // An unclosed quote swallows every later row, and with them the defects that would fail a unit.
            if (reader.RawRecord.Contains((byte)'\n') && reader.RawRecord.Count((byte)'"') % 2 == 1)
            {
                throw new InputException($"{path}:{reader.LineNumber}: a quotation mark is never closed");
            }
            var cells = Enumerable.Range(0, reader.FieldCount).Select(i => reader.GetString(i).Trim().Trim('\u200B', '\uFEFF')).ToArray();
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return ((int)reader.LineNumber, cells);
            }
        }
    }

    [GeneratedRegex(@"^[-−+]?\d+,\d+$")]
    private static partial Regex CommaNumber();

    [GeneratedRegex(@"^[-−+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Grouped();
}
