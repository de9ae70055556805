namespace TestStation.Records;

/// <remarks>A conceded lot was not accepted by its plan, and is released on someone's word.</remarks>
public enum Disposition
{
    Open,
    Accepted,
    Rejected,
    Conceded,
}

/// <summary>Who decided something, and why.</summary>
public sealed record Decision(string By, string Reason)
{
    public Decision(string by, Message explanation)
        : this(by, explanation.English) { }

    public Decision Checked() =>
        string.IsNullOrWhiteSpace(By) || string.IsNullOrWhiteSpace(Reason)
            ? throw new InputException("This needs a name and a reason, for the record")
            : this;
}

/// <summary>One serial in a lot. However often it is tested, its first result counts, unless QA voids it; a run that the bench spoilt is no result.</summary>
public sealed record LotUnit(string Serial, IReadOnlyList<RunSummary> Runs)
{
    public RunSummary? Counted => RunSummary.FirstResultOf(Runs);

    /// <summary>In the sample, from 0; none for a unit that has no result or was not drawn.</summary>
    public int? Place { get; init; }

    public IReadOnlyList<Violation> Violations { get; init; } = [];

    public IReadOnlyList<GradedDefect> Defects { get; init; } = [];

    public bool Fails(Severity severity) =>
        (severity == Severity.Major ? Counted?.FailsMajor : Counted?.FailsMinor) == true;

    /// <summary>A doubt of this class, which a person has yet to settle.</summary>
    public bool AwaitsReview(Severity severity) =>
        !Fails(severity) && Violations.Any(violation => violation.Doubtful && violation.Severity == severity);
}

/// <summary>One class of defect, judged on its own first units of the sample.</summary>
public sealed record ClassStanding(
    Severity Class,
    double Aql,
    Inspection Inspection,
    SamplingPlan Plan,
    int Tested,
    int Nonconforming,
    int InReview
)
{
    public Disposition Disposition =>
        Nonconforming >= Plan.Reject ? Disposition.Rejected
        : Tested == Plan.SampleSize && InReview == 0 ? Disposition.Accepted
        : Disposition.Open;

    internal string Why =>
        Disposition switch
        {
            Disposition.Rejected => $"{Found}, and {Plan.Reject} reject{(Plan.Reject == 1 ? "s" : "")} the lot",
            Disposition.Accepted =>
                $"{Found}, {(Plan.Accept == 0 ? "as required" : $"within the {Plan.Accept} allowed")}",
            _ when Tested < Plan.SampleSize =>
                $"{Tested} of the {Plan.SampleSize} units for {Class.Name()} defects are tested",
            _ => $"{InReview} unit{(InReview == 1 ? " awaits" : "s await")} review",
        };

    private string Found =>
        $"{Nonconforming} of {Tested} unit{(Tested == 1 ? "" : "s")} {(Nonconforming == 1 ? "has" : "have")} a {Class.Name()} defect";
}

/// <summary>What QA says of a lot to open it.</summary>
/// <param name="Serials">If they are known, the draw is of these; otherwise it is of places in the lot.</param>
public sealed record LotOrder(
    string Name,
    int Size,
    string Supplier = "",
    bool Simulated = false,
    bool InspectAll = false,
    IReadOnlyList<string>? Serials = null,
    string? Resubmits = null,
    string? By = null
);

/// <param name="Size">None until the lot is opened with one; it has no plan until then.</param>
/// <param name="Units">In the sample's order.</param>
public sealed record Lot(
    Guid Id,
    string Name,
    Recipe Recipe,
    bool Simulated,
    DateTimeOffset OpenedAt,
    int? Size,
    IReadOnlyList<ClassStanding> Classes,
    IReadOnlyList<LotUnit> Units
)
{
    public string Supplier { get; init; } = "";

    public bool InspectAll { get; init; }

    /// <summary>The units to pull, in the order in which to test them.</summary>
    public IReadOnlyList<string> Draw { get; init; } = [];

    public bool DrawIsOfSerials { get; init; }

    /// <summary>The name of the rejected lot that this one is, sorted and offered again.</summary>
    public string? Resubmits { get; init; }

    public DateTimeOffset? ClosedAt { get; init; }

    public string? ClosedBy { get; init; }

    public string? Concession { get; init; }

    /// <summary>Results that name the lot and are not in it: they came after it closed, or were made with another version of the recipe.</summary>
    public int LeftOut { get; init; }

    /// <summary>At a station: the centre decides it, and only this station's units are here.</summary>
    public bool IsShared { get; init; }

    /// <summary>At the centre, once QA has asked to close it: the stations that have yet to say that all their results are sent.</summary>
    public IReadOnlyList<string> Awaited { get; init; } = [];

    /// <summary>How it stood when it was closed, or when the centre last told; this goes before what its units say.</summary>
    internal (Disposition Disposition, string Reason)? Told { get; init; }

    /// <summary>At a station: by serial, the results that counted when the centre last told.</summary>
    public IReadOnlyDictionary<string, Verdict> OnLine { get; init; } = new Dictionary<string, Verdict>();

    public int SampleSize => Classes.Select(standing => standing.Plan.SampleSize).DefaultIfEmpty().Max();

    public int Tested =>
        OnLine.Count > 0
            ? Math.Min(
                SampleSize,
                OnLine.Keys.Union(Units.Where(unit => unit.Place is not null).Select(unit => unit.Serial)).Count()
            )
            : Units.Count(unit => unit.Place < SampleSize || (Size is null && unit.Place is not null));

    public Disposition Disposition => Told?.Disposition ?? (Concession is not null ? Disposition.Conceded : ByPlan);

    public Message Explanation => Message.Stored(Reason);

    public string Reason =>
        Told is var (_, told) ? told
        : Classes.Count == 0 ? "The lot has no size yet, and so no sampling plan."
        : string.Join("; ", Classes.Where(standing => standing.Disposition == ByPlan).Select(standing => standing.Why))
            + "."
            + (Concession is null ? "" : $" Released on concession by {ClosedBy}: {Concession}");

    private Disposition ByPlan =>
        Classes.Any(standing => standing.Disposition == Disposition.Rejected) ? Disposition.Rejected
        : Classes.Count > 0 && Classes.All(standing => standing.Disposition == Disposition.Accepted)
            ? Disposition.Accepted
        : Disposition.Open;
}
