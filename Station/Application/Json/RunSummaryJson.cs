namespace TestStation.Application;

internal sealed record RunSummaryJson(
    Guid RunId,
    string Serial,
    Verdict Verdict,
    Verdict MachineVerdict,
    string Part,
    string? Lot,
    string Station,
    bool Simulated,
    Purpose Purpose,
    DateTimeOffset StartedAt,
    DateTimeOffset? FinishedAt
)
{
    public static RunSummaryJson From(RunSummary run) =>
        new(
            run.Id,
            run.Serial,
            run.Verdict,
            run.MachineVerdict,
            run.Part,
            run.Lot,
            run.Station,
            run.Simulated,
            run.Purpose,
            run.StartedAt,
            run.FinishedAt
        );
}
