using TestStation.Documents;
using TestStation.Statistics;

namespace TestStation.Application;

/// <param name="Report">The file's full path.</param>
internal sealed record GaugeOutcome(GaugeStudy Study, string Report);

/// <summary>A gauge R&amp;R study by ANOVA, with its report.</summary>
internal sealed class StudyGauge(Databases databases, ReportFolder reports)
{
    public GaugeOutcome FromTable(string path)
    {
        var rows = Table.Read(path, "part", "operator", "value").Rows;
        var readings = rows.Select(row => new GaugeReading(
                row.RequiredText("part"),
                row.RequiredText("operator"),
                row.RequiredNumber("value")
            ))
            .ToList();
        var study = InputException.From(path, () => GaugeStudy.Of(readings));
        return new GaugeOutcome(study, reports.Write(Path.GetFileName(path), study, simulated: false));
    }

    public GaugeOutcome FromRuns(string name, string measurement)
    {
        var (readings, simulated) = databases.Existing.Studies.GaugeReadings(name, measurement);
        var study = InputException.From($"Study {name}", () => GaugeStudy.Of(readings));
        return new GaugeOutcome(study, reports.Write($"{name}, {measurement}", study, simulated));
    }
}
