using System.Security.Cryptography;
using System.Text;

namespace TestStation.Documents;

/// <summary>Writes reports under a data folder. Each method returns the file's full path.</summary>
public sealed class ReportFolder(string dataFolder, Language? language = null)
{
    private const string UnitsFolder = "units";

    // Short enough to leave room within Windows' limit on the length of a path.
    private const int LongestName = 48;

    // An id begins with its time, and only its end is random.
    private const int IdDigits = 12;
    private const int GuidBytes = 16;

    private readonly Language language = language ?? Language.English;
    private readonly string root = Path.Combine(dataFolder, "reports");

    /// <summary>
    /// Whatever the name holds, the file stays in its folder and is legal on Windows. The id keeps two apart.
    /// </summary>
    public static string Stem(string name, Guid id)
    {
        var safeName = string.Concat(name.Take(LongestName).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'));
        var idEnd = id.ToString("N")[^IdDigits..];
        return $"{safeName}_{idEnd}";
    }

    public string Write(StoredRun run) => Save(UnitsFolder, FileName(run.Summary), Views.Of(run, language));

    public string Write(Lot lot, Database database)
    {
        WriteLinkedReports(lot.Units.SelectMany(unit => unit.Runs), database);
        return Save("lots", FileName(lot.Name, lot.Id), Views.Of(lot, database, language, LinkTo));
    }

    public string Write(Certificate certificate, Lot lot, Database database, Letterhead from)
    {
        // A long name is cut short, so the certificate's own count goes after it.
        var count =
            database.Lots.CertificatesOf(lot).TakeWhile(other => other.Number != certificate.Number).Count() + 1;
        var html = Views.Of(certificate, lot, database, from, language);
        return Save("certificates", $"{Stem(lot.Name, lot.Id)}-C{count}.html", html);
    }

    public string Write(ReliabilityStudy study, Database database)
    {
        var runs = study.Units.SelectMany(unit => new[] { unit.Before, unit.After }).OfType<StoredRun>();
        WriteLinkedReports(runs.Select(run => run.Summary), database);
        return Save("studies", FileName(study.Name, study.Id), Views.Of(study, LinkTo));
    }

    public string Write(Trend trend) => SaveByContent("trends", trend.Part, Views.Of(trend, language));

    public string Write(string file, Series series, ControlChart chart) =>
        SaveByContent("spc", series.Label.English, Views.Of(file, series, chart));

    public string Write(string title, GaugeStudy study, bool simulated) =>
        SaveByContent("gauges", title, Views.Of(title, study, simulated));

    private static string FileName(string name, Guid id) => Stem(name, id) + ".html";

    private static string FileName(RunSummary run) => FileName(run.Serial, run.Id);

    private static string LinkTo(RunSummary run) => $"../{UnitsFolder}/{FileName(run)}";

    private static bool ShowsStatus(string file, ModuleStatus status)
    {
        var mark = $"data-status=\"{status.Name()}\"";
        return File.Exists(file) && File.ReadLines(file).Any(line => line.Contains(mark, StringComparison.Ordinal));
    }

    /// <summary>So that no link is dead, or leads to how a run stood before a retest or a decision of QA's.</summary>
    private void WriteLinkedReports(IEnumerable<RunSummary> linked, Database database)
    {
        var runs = linked.ToList();
        var modules = database.Modules.StandingsOf(runs);
        foreach (var run in runs)
        {
            var wasDecidedOn = run.ReviewedBy is not null || ReportMessages.DecisionsOn(run).Any();
            if (wasDecidedOn || !ShowsStatus(Path.Combine(root, UnitsFolder, FileName(run)), modules[run.Id].Status))
            {
                Write(database.Runs.Find(run.Id)!);
            }
        }
    }

    /// <summary>For a report with no id of its own, which must not replace one of other data.</summary>
    private string SaveByContent(string folder, string name, string html)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(html));
        return Save(folder, FileName(name, new Guid(hash[..GuidBytes])), html);
    }

    private string Save(string folder, string fileName, string html) =>
        Draft.Save(Path.Combine(root, folder, fileName), html);
}
