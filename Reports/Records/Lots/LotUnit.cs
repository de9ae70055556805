namespace TestStation.Records;

/// <summary>
/// One serial in a lot. However often it is tested, its first result counts, unless QA voids it; a run that the bench
/// spoilt is no result.
/// </summary>
public sealed record LotUnit(string Serial, IReadOnlyList<RunSummary> Runs)
{
    public RunSummary? Counted => RunSummary.FirstResultOf(Runs);

    /// <summary>In the sample, from 0; none for a unit that has no result or was not drawn.</summary>
    public int? Place { get; init; }

    public IReadOnlyList<Violation> Violations { get; init; } = [];

    public IReadOnlyList<GradedDefect> Defects { get; init; } = [];

    public bool Fails(Severity severity)
    {
        if (Counted is not { } run)
        {
            return false;
        }

        return severity == Severity.Major ? run.FailsMajor : run.FailsMinor;
    }

    /// <summary>A doubt of this class, which a person has yet to settle.</summary>
    public bool AwaitsReview(Severity severity) =>
        !Fails(severity) && Violations.Any(violation => violation.Doubtful && violation.Severity == severity);
}
