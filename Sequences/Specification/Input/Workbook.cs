using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;

namespace TestStation.Specification;

/// <summary>The sheets of an .xlsx file as rows of text.</summary>
internal static class Workbook
{
    private const long MaxUnpackedBytes = 200 << 20;

    public static bool IsWorkbook(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static List<List<(int Line, string[] Cells)>> Sheets(string path, byte[] bytes)
    {
        try
        {
            using (var archive = new ZipArchive(new MemoryStream(bytes)))
            {
                _ = archive.Entries.Sum(entry => entry.Length) <= MaxUnpackedBytes ? 0 : throw new InputException($"{path}: the workbook unpacks to more than {MaxUnpackedBytes >> 20} MB");
            }
            using var workbook = new XLWorkbook(new MemoryStream(bytes));
            return
            [
                .. workbook.Worksheets.Where(sheet => sheet.Visibility == XLWorksheetVisibility.Visible).Select(sheet => sheet.RowsUsed()
                    .Select(row => (Line: row.RowNumber(), Cells: row.Cells(1, row.LastCellUsed()!.Address.ColumnNumber).Select(Text).ToArray()))
                    .Where(row => row.Cells.Any(cell => cell.Length > 0)).ToList()),
            ];
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            throw new InputException($"{path}: this is not a workbook that can be read; save it as .xlsx or CSV");
        }
    }

    // A number's format shows it as its author meant only where that pads it, as for the serial 007.
    private static string Text(IXLCell cell) => cell.CachedValue switch
    {
        { IsNumber: true } when cell.Style.NumberFormat.Format is ['0', '0', ..] format && format.All(c => c == '0') => cell.GetFormattedString(CultureInfo.InvariantCulture),
        { IsNumber: true } value => value.GetNumber().ToString("R", CultureInfo.InvariantCulture),
        { IsDateTime: true } value => value.GetDateTime().ToString("s", CultureInfo.InvariantCulture),
        var value => value.ToString(CultureInfo.InvariantCulture).Trim(),
    };
}
