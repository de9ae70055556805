using System.Text.Json;
using TestStation.Documents;

namespace TestStation.Application;

/// <summary>A form in which runs are written for another program.</summary>
/// <param name="Extension">Of a file in this form, without the first dot.</param>
internal sealed record RunFormat(string Name, string Extension, Action<IEnumerable<StoredRun>, Stream> Write)
{
    public static IReadOnlyList<RunFormat> All { get; } =
    [
        Of(ExportFormat.Csv, "csv"),
        Of(ExportFormat.Xlsx, "xlsx"),
        new("json", "json", WriteJson),
        Of(ExportFormat.Junit, "junit.xml"),
        Of(ExportFormat.Atml, "atml.xml"),
    ];

    public static RunFormat? Find(string name) =>
        All.FirstOrDefault(format => KeyComparer.Instance.Equals(format.Name, name));

    public static RunFormat Parse(string name) =>
        Find(name) ?? throw new InputException(Names.NotKnown("format", name, All.Select(format => format.Name)));

    private static RunFormat Of(ExportFormat format, string extension) =>
        new(format.Name(), extension, (runs, stream) => Export.Write(format, runs, stream));

    private static void WriteJson(IEnumerable<StoredRun> runs, Stream stream)
    {
        var document = new { runs = runs.Select(run => RunJson.From(run, report: null)) };
        JsonSerializer.Serialize(stream, document, JsonOutput.Options);
    }
}
