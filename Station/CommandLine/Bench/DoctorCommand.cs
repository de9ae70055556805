using TestStation.Documents;

namespace TestStation.Station;

internal sealed class DoctorCommand : CliCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe(required: false);

    public DoctorCommand()
        : base("doctor", "Check each device, the calibration and the disk, and say how to mend what is wrong.")
    {
        Takes(recipeName);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var recipe = context.OptionalRecipe(recipeName);
        await using var nest = context.CreateNest(simulate: false);
        var findings = await context.Service<CheckBench>().RunAsync(nest, recipe, Actor.Local());
        var healthy = findings.TrueForAll(finding => finding.Status != Health.Fail);
        context.Terminal.Result(new { healthy, checks = findings.Select(ToJson) }, () =>
            Show(context.Terminal, findings, recipe)
        );
        return healthy ? Exit.Done : Exit.StationError;
    }

    private static object ToJson(HealthFinding finding) =>
        new
        {
            finding.Check,
            finding.Status,
            detail = finding.DetailIn(Language.English),
        };

    private static void Show(Terminal terminal, List<HealthFinding> findings, Recipe? recipe)
    {
        foreach (var finding in findings)
        {
            terminal.Say(
                finding.Tone,
                $"{finding.Check, -16} {finding.DetailIn(Language.English)}",
                finding.Status.Name()
            );
        }

        terminal.Say();
        if (recipe is null)
        {
            terminal.Say("Add --recipe to check the wiring and the instruments against a part's limits.");
        }
    }
}
