namespace TestStation.Documents;

/// <summary>Writes reports from the records, so that a report never says what the database does not.</summary>
public sealed class ReportFolder(Database database)
{
    private readonly string root = Path.Combine(Path.GetDirectoryName(database.Path)!, "reports");

    /// <returns>The file's full path.</returns>
    public string Write(StoredRun run) => Save(Path.Combine(root, "units", NameOf(run.Summary)), UnitReport.Render(run));

    /// <summary>Also writes any report of the lot's runs that is missing, so that no link is dead.</summary>
    public string Write(Lot lot)
    {
        foreach (var run in lot.Units.SelectMany(unit => unit.Runs).Where(run => !File.Exists(Path.Combine(root, "units", NameOf(run)))))
        {
            Write(database.Runs.Find(run.Id)!);
        }
        return Save(Path.Combine(root, "lots", FileName(lot.Name, lot.Id)), LotReport.Render(lot, run => $"../units/{NameOf(run)}"));
    }

    private static string NameOf(RunSummary run) => FileName(run.Serial, run.Id);

    /// <summary>Whatever the name holds, the file stays in its folder and is legal on Windows. The id's random end keeps two apart.</summary>
    private static string FileName(string name, Guid id) =>
        $"{string.Concat(name.Take(48).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'))}_{id.ToString("N")[^12..]}.html";

    // Through a second file, so that a reader never meets half a report.
    private static string Save(string path, string html)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var draft = $"{path}.{Guid.NewGuid():N}.part";
        try
        {
            File.WriteAllText(draft, html);
            File.Move(draft, path, overwrite: true);
            return path;
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
