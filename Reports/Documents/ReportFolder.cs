using System.Security.Cryptography;
using System.Text;

namespace TestStation.Documents;

/// <summary>Writes reports under a data folder. Each method returns the file's full path.</summary>
public sealed class ReportFolder(string dataFolder, Language? language = null)
{
    private readonly Language language = language ?? Language.English;
    private readonly string root = Path.Combine(dataFolder, "reports");

    public string Write(StoredRun run) => Save("units", NameOf(run.Summary), Views.Of(run, language));

    public string Write(Lot lot, Database database)
    {
        WriteMissing(lot.Units.SelectMany(unit => unit.Runs), database);
        return Save("lots", FileName(lot.Name, lot.Id), Views.Of(lot, database, language, LinkTo));
    }

    public string Write(ReliabilityStudy study, Database database)
    {
        WriteMissing(
            study.Units.SelectMany(unit => new[] { unit.Before?.Summary, unit.After?.Summary }).OfType<RunSummary>(),
            database
        );
        return Save("studies", FileName(study.Name, study.Id), StudyReports.Render(study, LinkTo));
    }

    public string Write(Trend trend) => SaveByContent("trends", trend.Part, Views.Of(trend, language));

    public string Write(string file, Series series, ControlChart chart) =>
        SaveByContent("spc", series.Title, TrendReport.Render(file, series, chart));

    public string Write(string title, GaugeStudy study, bool simulated) =>
        SaveByContent("gauges", title, StudyReports.Render(title, study, simulated));

    /// <summary>Whatever the name holds, the file stays in its folder and is legal on Windows. The id's random end keeps two apart.</summary>
    public static string Stem(string name, Guid id) =>
        $"{string.Concat(name.Take(48).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'))}_{id.ToString("N")[^12..]}";

    private static string FileName(string name, Guid id) => Stem(name, id) + ".html";

    private static string LinkTo(RunSummary run) => $"../units/{NameOf(run)}";

    private static string NameOf(RunSummary run) => FileName(run.Serial, run.Id);

    /// <summary>So that no link is dead, or leads to how a run stood before its review or void.</summary>
    private void WriteMissing(IEnumerable<RunSummary> runs, Database database)
    {
        foreach (
            var run in runs.Where(run =>
                run.ReviewedBy is not null
                || run.Voided is not null
                || !File.Exists(Path.Combine(root, "units", NameOf(run)))
            )
        )
        {
            Write(database.Runs.Find(run.Id)!);
        }
    }

    /// <summary>For a report with no id of its own, which must not replace one of other data.</summary>
    private string SaveByContent(string kind, string name, string html) =>
        Save(kind, FileName(name, new Guid(SHA256.HashData(Encoding.UTF8.GetBytes(html))[..16])), html);

    private string Save(string kind, string name, string html) => Draft.Save(Path.Combine(root, kind, name), html);
}
