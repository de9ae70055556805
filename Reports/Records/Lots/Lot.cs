namespace TestStation.Records;

public enum Disposition { Open, Accepted, Rejected }

/// <summary>One serial in a lot. However often it is tested, its first result counts; a run that the bench spoilt is no result.</summary>
public sealed record LotUnit(string Serial, IReadOnlyList<RunSummary> Runs)
{
    public RunSummary? Counted => Runs.FirstOrDefault(run => run.Verdict < Verdict.Error);

    public IReadOnlyList<Violation> Violations { get; init; } = [];

    public IReadOnlyList<GradedDefect> Defects { get; init; } = [];

    public bool Fails(Severity severity) => (severity == Severity.Major ? Counted?.FailsMajor : Counted?.FailsMinor) == true;

    /// <summary>A doubt of this class, which a person has yet to settle.</summary>
    public bool AwaitsReview(Severity severity) => !Fails(severity) && Violations.Any(violation => violation.Doubtful && violation.Severity == severity);
}

/// <summary>One class of defect, judged on its own first units of the sample.</summary>
public sealed record ClassStanding(Severity Class, double Aql, Inspection Inspection, SamplingPlan Plan, int Tested, int Nonconforming, int InReview)
{
    public Disposition Disposition => Nonconforming >= Plan.Reject ? Disposition.Rejected
        : Tested == Plan.SampleSize && InReview == 0 ? Disposition.Accepted
        : Disposition.Open;

    internal string Why => Disposition switch
    {
        Disposition.Rejected => $"{Nonconforming} of {Tested} units {(Nonconforming == 1 ? "has" : "have")} a {Class.Name()} defect, and {Plan.Reject} reject{(Plan.Reject == 1 ? "s" : "")} the lot",
        Disposition.Accepted => $"{Nonconforming} of {Tested} units {(Nonconforming == 1 ? "has" : "have")} a {Class.Name()} defect, and up to {Plan.Accept} may",
        _ when Tested < Plan.SampleSize => $"{Tested} of the {Plan.SampleSize} units for {Class.Name()} defects are tested",
        _ => $"{InReview} unit{(InReview == 1 ? " awaits" : "s await")} review",
    };
}

/// <param name="Size">None until the lot is opened with one; it has no plan until then.</param>
/// <param name="Units">In the order in which they were first given a result.</param>
public sealed record Lot(Guid Id, string Name, Recipe Recipe, bool Simulated, DateTimeOffset OpenedAt, int? Size, IReadOnlyList<ClassStanding> Classes, IReadOnlyList<LotUnit> Units)
{
    public DateTimeOffset? ClosedAt { get; init; }

    public int SampleSize => Classes.Select(standing => standing.Plan.SampleSize).DefaultIfEmpty().Max();

    public Disposition Disposition => Classes.Any(standing => standing.Disposition == Disposition.Rejected) ? Disposition.Rejected
        : Classes.Count > 0 && Classes.All(standing => standing.Disposition == Disposition.Accepted) ? Disposition.Accepted
        : Disposition.Open;

    public string Reason => Classes.Count == 0 ? "The lot has no size yet, and so no sampling plan."
        : string.Join("; ", Classes.Where(standing => standing.Disposition == Disposition).Select(standing => standing.Why)) + ".";
}
