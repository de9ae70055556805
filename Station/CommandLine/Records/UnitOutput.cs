using TestStation.Records;

namespace TestStation.Station;

/// <summary>What <c>unit</c> prints.</summary>
internal sealed class UnitOutput(Terminal terminal)
{
    private static readonly string[] RunHeadings = ["Started", "Part", "Lot", "Station", "Verdict", "Run", ""];
    private static readonly string[] HoldHeadings = ["Serial", "Part", "Lot", "Why"];

    public void Show(FoundModule found) => terminal.Result(ModuleJson.From(found), () => ShowForPeople(found.Module));

    public void ShowHolds(IReadOnlyList<ModuleRecord> modules)
    {
        var json = new { holds = modules.Select(module => ModuleJson.From(module, notes: [])) };
        if (modules.Count == 0)
        {
            terminal.Result(json, "No module is on hold.");
        }
        else
        {
            terminal.Result(json, () => terminal.Table(HoldHeadings, modules, CellsOf));
        }
    }

    private static string NameOf(ModuleRecord module) => module.Serial + (module.Simulated ? " (simulated)" : "");

    private static string[] CellsOf(ModuleRecord module) =>
        [NameOf(module), module.Runs[^1].Part, module.Runs[^1].Lot ?? "", module.Standing.Reason.English];

    private static string[] CellsOf(RunSummary run) =>
        [
            $"{run.StartedAt.ToLocalTime():yyyy-MM-dd HH:mm:ss}",
            run.Part,
            run.Lot ?? "",
            run.Station,
            RunOutput.Describe(run),
            $"{run.Id}",
            string.Join("; ", RunOutput.DecisionsOn(run)),
        ];

    private void ShowForPeople(ModuleRecord module)
    {
        if (module.Runs.Count > 0)
        {
            terminal.Table(RunHeadings, module.Runs, CellsOf);
        }

        RunOutput.ShowStatus(terminal, NameOf(module), module.Standing);
        RunOutput.ShowBin(terminal, module.Standing);
    }
}
