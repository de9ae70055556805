using System.Xml;

namespace TestStation.Specification;

/// <summary>One pass over the rows of a sheet, held to the limits of a table.</summary>
internal sealed class SheetReader(WorkbookArchive archive, string partName, CellValues values)
{
    // The last column is XFD, so a fourth letter already shows that an address lies beyond it.
    private const int MostColumnLetters = 4;
    private const int LettersInAlphabet = 26;

    private readonly List<string> cells = [];
    private int line;
    private int rowsRead;
    private int cellsRead;
    private long charactersRead;

    public IEnumerable<RawRow> Rows()
    {
        using var part = archive.Open(partName, () => TableLimits.TooLong(archive.Path, Math.Max(1, line)));
        var content = new CellContentReader(part);
        foreach (var row in part.Each("row"))
        {
            line = row["r"] is { } number ? WorkbookPart.WholeNumber(number) : line + 1;
            ReadCells(part, content);
            CountAgainstLimits();
            if (cells.Count > 0)
            {
                yield return new RawRow(line, [.. cells]);
            }
        }
    }

    /// <summary>From 1, for an address such as B7. A cell without one follows the cell before it.</summary>
    private static int ColumnOf(XmlReader cell, int previousColumn)
    {
        if (cell["r"] is not { } address)
        {
            return previousColumn + 1;
        }

        var column = 0;
        foreach (var letter in address.TakeWhile(char.IsAsciiLetter).Take(MostColumnLetters))
        {
            column = column * LettersInAlphabet + (char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return column;
    }

    private void ReadCells(WorkbookPart part, CellContentReader content)
    {
        cells.Clear();
        var rowDepth = part.Xml.Depth;
        var column = 0;
        while (part.MoveNextWithin(rowDepth))
        {
            if (!part.IsAt("c"))
            {
                continue;
            }

            column = ColumnOf(part.Xml, column);
            if (column > TableLimits.MaxColumns)
            {
                throw TableLimits.TooWide(archive.Path, line);
            }

            var type = part.Xml["t"];
            var style = WorkbookPart.WholeNumber(part.Xml["s"]);
            var text = values.TextOf(type, style, content.Read());
            if (text.Length > 0)
            {
                SetCell(column, text);
            }
        }
    }

    private void SetCell(int column, string text)
    {
        if (column > cells.Count)
        {
            cells.AddRange(Enumerable.Repeat("", column - cells.Count));
        }

        cells[column - 1] = text;
    }

    private void CountAgainstLimits()
    {
        rowsRead++;
        cellsRead += cells.Count;
        if (cellsRead > TableLimits.MaxCells || rowsRead > TableLimits.MaxRows)
        {
            throw TableLimits.TooManyCells(archive.Path);
        }

        // Shared strings unpack a second time, into every cell that names them.
        var rowLength = cells.Sum(cell => (long)cell.Length);
        if (rowLength > TableLimits.MaxRowBytes)
        {
            throw TableLimits.TooLong(archive.Path, line);
        }

        charactersRead += rowLength;
        if (charactersRead > WorkbookArchive.MaxUnpackedBytes)
        {
            throw InputException.At(archive.Path, WorkbookRefusals.TooLarge);
        }
    }
}
