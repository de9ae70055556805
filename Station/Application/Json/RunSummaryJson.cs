namespace TestStation.Application;

/// <param name="ShowedFault">However it ended.</param>
/// <param name="Status">The module's, from all its runs.</param>
internal sealed record RunSummaryJson(
    Guid RunId,
    string Serial,
    Verdict Verdict,
    Verdict MachineVerdict,
    bool ShowedFault,
    ModuleStatus? Status,
    DecisionJson? Voided,
    DecisionJson? Reworked,
    DecisionJson? Upheld,
    string Part,
    string? Lot,
    string Station,
    bool Simulated,
    Purpose Purpose,
    DateTimeOffset StartedAt,
    DateTimeOffset? FinishedAt
)
{
    public static RunSummaryJson From(RunSummary run) => From(run, standing: null);

    public static RunSummaryJson From(RunSummary run, ModuleStanding? standing) =>
        new(
            run.Id,
            run.Serial,
            run.Verdict,
            run.MachineVerdict,
            ShowedFault: run.FailsMajor || run.FailsMinor,
            standing?.Status,
            DecisionJson.From(run.Voided),
            DecisionJson.From(run.Reworked),
            DecisionJson.From(run.Upheld),
            run.Part,
            run.Lot,
            run.Station,
            run.Simulated,
            run.Purpose,
            run.StartedAt,
            run.FinishedAt
        );
}
