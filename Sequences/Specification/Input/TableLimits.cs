namespace TestStation.Specification;

/// <summary>How large a table may be, as text or in a workbook. Every cell is held in memory, so the file's size alone does not bound that.</summary>
internal static class TableLimits
{
    public const int MaxRows = 2_000_000,
        MaxColumns = 16_384,
        MaxCells = 10_000_000,
        MaxRowBytes = 1 << 20;

    public static InputException TooManyCells(string path) =>
        new($"{path}: the table has more than {MaxRows} rows or {MaxCells} cells; split it");

    public static InputException TooWide(string path, int line) =>
        new($"{path}:{line}: the row has more than {MaxColumns} columns");

    public static InputException TooLong(string path, int line) =>
        new($"{path}:{line}: the row is longer than {MaxRowBytes >> 20} MB");

    /// <summary>Counts bytes, which is near enough in any encoding, so that nothing has to be decoded to be refused.</summary>
    public static void Check(string path, ReadOnlySpan<byte> text, string delimiters)
    {
        var lineEnd = text.Count((byte)'\r') > 2 * text.Count((byte)'\n') ? (byte)'\r' : (byte)'\n';
        for (var at = 0; text.Length - at > MaxRowBytes; )
        {
            at += text.Slice(at, MaxRowBytes + 1).LastIndexOf(lineEnd) is >= 0 and var last
                ? last + 1
                : throw TooLong(path, text[..at].Count(lineEnd) + 1);
        }
        var rows = text.Count(lineEnd);
        foreach (var delimiter in delimiters)
        {
            if (rows > MaxRows || rows + text.Count((byte)delimiter) > MaxCells)
            {
                throw TooManyCells(path);
            }
        }
    }
}
