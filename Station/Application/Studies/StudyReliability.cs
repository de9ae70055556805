using TestStation.Documents;

namespace TestStation.Application;

/// <summary>The same modules tested before and after a stress, and judged by the datasheet's rule.</summary>
internal sealed class StudyReliability(Databases databases, ReportFolder reports)
{
    /// <param name="conditions">What is really applied, where it differs from the datasheet's.</param>
    public ReliabilityStudy Open(
        string name,
        Recipe recipe,
        string stress,
        string? conditions,
        bool simulated,
        Actor actor
    )
    {
        actor.Require(Right.DecideQuality);
        return databases.Own.Studies.Open(name, recipe, stress, conditions, simulated);
    }

    public ReliabilityStudy Get(string name) => databases.Existing.Studies.Get(name);

    /// <returns>The file's full path.</returns>
    public string WriteReport(ReliabilityStudy study) => reports.Write(study, databases.Existing);
}
