using System.Text;
using System.Xml;

namespace TestStation.Documents;

public enum ExportFormat
{
    Csv,
    Xlsx,
    Junit,
    Atml,
}

/// <summary>Runs for other programs. Each format is written as the runs arrive, so that memory does not grow with their number.</summary>
public static class Export
{
    private static readonly string[] Header =
    [
        "run",
        "serial",
        "part",
        "lot",
        "station",
        "started",
        "purpose",
        "simulated",
        "verdict",
        "reason",
        "measurement",
        "value",
        "unit",
        "low",
        "high",
        "result",
    ];

    public static void Write(ExportFormat format, IEnumerable<StoredRun> runs, Stream output)
    {
        switch (format)
        {
            case ExportFormat.Csv:
                Csv(runs.SelectMany(Rows).Prepend(Header), output);
                break;
            case ExportFormat.Xlsx:
                Xlsx.Write(Header, runs.SelectMany(Rows), output);
                break;
            case ExportFormat.Junit:
                TestResultsXml.JUnit(runs, output);
                break;
            default:
                TestResultsXml.Atml(runs, output);
                break;
        }
    }

    /// <summary>Without the characters that XML cannot hold, such as a garbled instrument's reply may have.</summary>
    internal static string? Legible(string? text) =>
        text is null || text.All(XmlConvert.IsXmlChar)
            ? text
            : string.Concat(
                text.EnumerateRunes()
                    .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " ")
            );

    /// <summary>One for each measurement, and one for a run that has none.</summary>
    private static IEnumerable<object?[]> Rows(StoredRun stored)
    {
        var run = stored.Summary;
        object?[] head =
        [
            $"{run.Id}",
            run.Serial,
            run.Part,
            run.Lot,
            run.Station,
            run.StartedAt,
            run.Purpose.Name(),
            run.Simulated ? "yes" : "no",
            run.Verdict.Name(),
            stored.Result.Reason,
        ];
        return stored
            .Result.Measurements.DefaultIfEmpty()
            .Select(
                object?[] (one) => [.. head, one?.Name, one?.Value, one?.Unit, one?.Low, one?.High, one?.Verdict.Name()]
            );
    }

    private static void Csv(IEnumerable<object?[]> rows, Stream output)
    {
        // Excel takes a file for UTF-8 only by its mark, and takes even a quoted cell for a formula, number or date unless a tab leads it.
        using var writer = new StreamWriter(output, new UTF8Encoding(true), 1 << 16, leaveOpen: true)
        {
            NewLine = "\r\n",
        };
        foreach (var row in rows)
        {
            writer.WriteLine(
                string.Join(
                    ',',
                    row.Select(
                        (cell, column) =>
                            cell switch
                            {
                                string text =>
                                    $"\"{(column > 0 && text is [var first, ..] && !char.IsLetter(first) && first is not ('%' or '°') ? "\t" : "")}{text.Replace("\"", "\"\"")}\"",
                                DateTimeOffset at => $"{at.UtcDateTime:s}Z",
                                _ => $"{cell}",
                            }
                    )
                )
            );
        }
    }
}
