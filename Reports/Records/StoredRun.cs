namespace TestStation.Records;

/// <summary>Only production runs say anything of yield. Before and after are the two sides of a reliability study's stress.</summary>
public enum Purpose
{
    Production,
    GoldenReference,
    GoldenCheck,
    Audit,
    Gauge,
    Before,
    After,
}

/// <summary>What a run is for.</summary>
/// <param name="Study">The name of the gauge or reliability study that it belongs to.</param>
public sealed record RunOrder(
    string Serial,
    string? Lot = null,
    Purpose Purpose = Purpose.Production,
    string? Study = null,
    string? Operator = null
);

/// <param name="FinishedAt">None if the run was cut off, or is still going; either way its verdict is <c>aborted</c>.</param>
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

    internal Guid? Review { get; init; }

    internal int? Turn { get; init; }

    /// <summary>The result that counts among one module's runs. Nothing says which of two stations tested it first, so the worse of their first results does.</summary>
    public static RunSummary? FirstResultOf(IEnumerable<RunSummary> runs) =>
        runs.Where(run => run is { Verdict: < Verdict.Error, Voided: null })
            .DistinctBy(run => run.Station)
            .MaxBy(run => (run.Verdict, run.FailsMajor, run.FailsMinor));
}

/// <param name="Recipe">As it was when the run was made.</param>
public sealed record StoredRun(RunSummary Summary, Recipe Recipe, string Software, RunResult Result)
{
    /// <summary>In the order in which they were made. The result has them all applied.</summary>
    public IReadOnlyList<Ruling> Rulings { get; init; } = [];

    /// <summary>The defects as the station measured and graded them.</summary>
    public Grade MachineGrade { get; init; } = Result.Grade;

    /// <summary>The numbers of the defects that await a ruling.</summary>
    public IReadOnlyList<int> Doubts =>
        Summary.MachineVerdict >= Verdict.Error
            ? []
            :
            [
                .. Result
                    .Grade.Violations.Where(violation => violation.Doubtful)
                    .SelectMany(violation => violation.Defects)
                    .Except(Rulings.Select(ruling => ruling.Defect))
                    .Order(),
            ];
}
