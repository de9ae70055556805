namespace TestStation.Records;

/// <summary>Only production runs say anything of yield.</summary>
public enum Purpose { Production, GoldenReference, GoldenCheck }

/// <param name="FinishedAt">None if the run was cut off, or is still going; either way its verdict is <c>aborted</c>.</param>
public sealed record RunSummary(Guid Id, string Serial, string Part, string? Lot, string Station, bool Simulated, DateTimeOffset StartedAt, DateTimeOffset? FinishedAt, Verdict Verdict)
{
    public Purpose Purpose { get; init; }

    public bool FailsMajor { get; init; }

    public bool FailsMinor { get; init; }
}

/// <param name="Recipe">As it was when the run was made.</param>
public sealed record StoredRun(RunSummary Summary, Recipe Recipe, string Software, RunResult Result);
