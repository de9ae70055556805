namespace TestStation.Records;

/// <summary>Only production runs say anything of yield. Before and after are the two sides of a reliability study's stress.</summary>
public enum Purpose { Production, GoldenReference, GoldenCheck, Audit, Gauge, Before, After }

/// <summary>What a run is for.</summary>
/// <param name="Study">The name of the gauge or reliability study that it belongs to.</param>
public sealed record RunOrder(string Serial, string? Lot = null, Purpose Purpose = Purpose.Production, string? Study = null, string? Operator = null);

/// <param name="FinishedAt">None if the run was cut off, or is still going; either way its verdict is <c>aborted</c>.</param>
public sealed record RunSummary(Guid Id, string Serial, string Part, string? Lot, string Station, bool Simulated, DateTimeOffset StartedAt, DateTimeOffset? FinishedAt, Verdict Verdict)
{
    public Purpose Purpose { get; init; }

    public string? Study { get; init; }

    public string? Operator { get; init; }

    public Decision? Voided { get; init; }

    public bool FailsMajor { get; init; }

    public bool FailsMinor { get; init; }
}

/// <param name="Recipe">As it was when the run was made.</param>
public sealed record StoredRun(RunSummary Summary, Recipe Recipe, string Software, RunResult Result);
