using System.Text;

namespace TestStation.Specification;

/// <summary>Init code that was pasted into a sheet: a row is a line.</summary>
internal static class PastedCode
{
    public static string Read(string path, byte[] bytes)
    {
        using var workbook = Workbook.Open(path, bytes);
        var filled = workbook.Sheets.Where(sheet => sheet.Rows.Any()).Take(2).ToList();
        if (filled is [var first, var second])
        {
            throw InputException.At(path, InitMessages.OnTwoSheets(first.Name, second.Name));
        }

        return filled is [var only] ? TextOf(path, only) : "";
    }

    private static string TextOf(string path, Sheet sheet)
    {
        var text = new StringBuilder();
        var lastLine = 1;
        foreach (var (line, cells) in sheet.Rows)
        {
            var lengthWithRow = text.Length + (long)line - lastLine + cells.Sum(cell => cell.Length + 1L);
            if (lengthWithRow > InitTable.MaxBytes)
            {
                throw InputException.At(path, InitMessages.SheetTooLong);
            }

            // Empty rows stay as empty lines, so that an error's line is the number of its row.
            var fewestLineEnds = text.Length > 0 ? 1 : 0;
            text.Append('\n', Math.Max(line - lastLine, fewestLineEnds));
            text.AppendJoin(' ', cells);
            lastLine = Math.Max(line, lastLine);
        }

        return text.ToString();
    }
}
