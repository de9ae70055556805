using System.Text;

namespace TestStation.Documents;

/// <summary>CSV that Excel opens without changing any text.</summary>
internal static class Csv
{
    // Excel takes a file for UTF-8 only by its mark.
    private static readonly UTF8Encoding Utf8WithMark = new(encoderShouldEmitUTF8Identifier: true);

    public static void Write(string[] header, IEnumerable<object?[]> rows, Stream output)
    {
        using var writer = new StreamWriter(output, Utf8WithMark, Draft.BufferBytes, leaveOpen: true);
        writer.NewLine = "\r\n";
        foreach (var row in rows.Prepend(header))
        {
            writer.WriteLine(string.Join(',', row.Select(Field)));
        }
    }

    private static string Field(object? cell, int column) =>
        cell switch
        {
            // The first column is the run's id, which is the station's own and must stay fit to be a key.
            string text when column > 0 && CouldBeMisread(text) => Quote("\t" + text),
            string text => Quote(text),
            DateTimeOffset at => MeasurementRows.TimeAsText(at),
            _ => $"{cell}",
        };

    /// <summary>Excel takes even a quoted cell for a formula, a number or a date, unless a tab leads it.</summary>
    private static bool CouldBeMisread(string text)
    {
        if (text.Length == 0)
        {
            return false;
        }

        var isUnitSign = text[0] is '%' or '°';
        return !char.IsLetter(text[0]) && !isUnitSign;
    }

    private static string Quote(string text) => '"' + text.Replace("\"", "\"\"") + '"';
}
