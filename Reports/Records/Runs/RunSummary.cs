namespace TestStation.Records;

/// <param name="FinishedAt">
/// None if the run was cut off, or is still going; either way its verdict is <c>aborted</c>.
/// </param>
public sealed record RunSummary(
    Guid Id,
    string Serial,
    string Part,
    string? Lot,
    string Station,
    bool Simulated,
    DateTimeOffset StartedAt,
    DateTimeOffset? FinishedAt,
    Verdict Verdict
)
{
    /// <summary>Its place among this database's runs.</summary>
    public long Number { get; init; }

    /// <summary>What the station found, before any review.</summary>
    public Verdict MachineVerdict { get; init; }

    public string? ReviewedBy { get; init; }

    public Purpose Purpose { get; init; }

    public string? Study { get; init; }

    public string? Operator { get; init; }

    public Decision? Voided { get; init; }

    public bool FailsMajor { get; init; }

    public bool FailsMinor { get; init; }

    /// <summary>The id of the review that stands.</summary>
    internal Guid? Review { get; init; }

    /// <summary>How many units of its lot the station knew to be tested when it began.</summary>
    internal int? Turn { get; init; }

    /// <summary>It says something of its module: the bench did not spoil it, and nobody stopped it.</summary>
    internal bool HasResult => Verdict < Verdict.Error;

    internal bool HasUnvoidedResult => HasResult && Voided is null;

    /// <summary>
    /// The result that counts among one module's runs. Nothing says which of two stations tested it first, so the worse
    /// of their first results does.
    /// </summary>
    public static RunSummary? FirstResultOf(IEnumerable<RunSummary> runs) =>
        runs.Where(run => run.HasUnvoidedResult)
            .DistinctBy(run => run.Station)
            .MaxBy(run => (run.Verdict, run.FailsMajor, run.FailsMinor));
}
