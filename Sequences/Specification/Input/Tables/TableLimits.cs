namespace TestStation.Specification;

/// <summary>
/// How large a table may be, as text or in a workbook. Every cell is held in memory, so the file's size alone does not
/// bound that.
/// </summary>
internal static class TableLimits
{
    public const int MaxRows = 2_000_000;
    public const int MaxCells = 10_000_000;
    public const int MaxRowMegabytes = 1;
    public const int MaxRowBytes = MaxRowMegabytes << 20;

    // As many as a sheet in Excel has.
    public const int MaxColumns = 16_384;

    public static InputException TooManyCells(string path) =>
        InputException.At(
            path,
            new Message("table.too-many-cells", $"the table has more than {MaxRows} rows or {MaxCells} cells; split it")
        );

    public static InputException TooWide(string path, int line) =>
        InputException.At(
            $"{path}:{line}",
            new Message("table.row-too-wide", $"the row has more than {MaxColumns} columns")
        );

    public static InputException TooLong(string path, int line) =>
        InputException.At(
            $"{path}:{line}",
            new Message("table.row-too-long", $"the row is longer than {MaxRowMegabytes} MB")
        );

    /// <summary>
    /// Counts bytes, which is near enough in any encoding, so that nothing has to be decoded to be refused.
    /// </summary>
    public static void CheckText(string path, ReadOnlySpan<byte> text, string separators)
    {
        var endsLinesWithReturn = text.Count((byte)'\r') > 2 * text.Count((byte)'\n');
        var lineEnd = endsLinesWithReturn ? (byte)'\r' : (byte)'\n';
        CheckRowLengths(path, text, lineEnd);

        var rows = text.Count(lineEnd);
        foreach (var separator in separators)
        {
            var cells = rows + text.Count((byte)separator);
            if (rows > MaxRows || cells > MaxCells)
            {
                throw TooManyCells(path);
            }
        }
    }

    // Jumps to the last line end that the longest row allowed could reach, so that short rows cost nothing.
    private static void CheckRowLengths(string path, ReadOnlySpan<byte> text, byte lineEnd)
    {
        var rowStart = 0;
        while (text.Length - rowStart > MaxRowBytes)
        {
            var lastLineEnd = text.Slice(rowStart, MaxRowBytes + 1).LastIndexOf(lineEnd);
            if (lastLineEnd < 0)
            {
                throw TooLong(path, text[..rowStart].Count(lineEnd) + 1);
            }

            rowStart += lastLineEnd + 1;
        }
    }
}
