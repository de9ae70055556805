namespace TestStation.Application;

/// <param name="RunId">The run that its status rests on.</param>
/// <param name="Runs">Oldest first.</param>
internal sealed record ModuleJson(
    string Serial,
    bool Simulated,
    ModuleStatus Status,
    string Reason,
    Guid? RunId,
    IEnumerable<RunSummaryJson> Runs,
    IEnumerable<string> Notes
)
{
    public static ModuleJson From(FoundModule found) =>
        From(found.Module, found.Caution is null ? [] : [found.Caution]);

    public static ModuleJson From(ModuleRecord module, IEnumerable<Message> notes) =>
        new(
            module.Serial,
            module.Simulated,
            module.Standing.Status,
            module.Standing.Reason.English,
            module.Standing.RunId,
            module.Runs.Select(run => RunSummaryJson.From(run, module.Standing)),
            notes.InEnglish()
        );
}
