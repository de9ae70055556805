using TestStation.Sequencer;
using TestStation.Visa;

namespace TestStation.Station;

internal sealed class GoldenCheckCommand : CliCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<bool> simulate = CommonOptions.Simulate();

    public GoldenCheckCommand()
        : base("check", "Test the golden unit again, and compare. Exits 3 if the bench has drifted.")
    {
        Takes(recipeName, simulate);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var terminal = context.Terminal;
        var recipe = context.Recipe(recipeName);
        var golden = context.Service<CheckGoldenUnit>();
        await using var nest = context.CreateNest(context.Get(simulate));
        terminal.Say($"Testing the golden unit, {golden.GetReference(recipe.Part, nest.IsSimulated).Summary.Serial}.");

        var check = await golden.CheckAsync(nest, recipe, context.OperatorFor(nest, recipe), Actor.Local());
        TerminalRun.ShowWarnings(terminal, check.Tested);
        if (check.IsSpoilt)
        {
            throw new BenchException(check.Tested.Run.Result.Cause!);
        }

        terminal.Result(
            new
            {
                check.Holds,
                runId = check.Tested.Run.Summary.Id,
                readings = check.Drifts.Select(ToJson),
            },
            () => Show(terminal, check)
        );
        return check.Holds ? Exit.Done : Exit.StationError;
    }

    private static object ToJson(Drift drift) =>
        new
        {
            drift.Name,
            drift.Unit,
            drift.Reference,
            drift.Now,
            drift.Allowed,
            drift.Holds,
        };

    private static void Show(Terminal terminal, GoldenCheck check)
    {
        terminal.Table(["Reading", "Reference", "Now", "Allowed", ""], check.WorthShowing, CellsOf);
        if (check.Holds)
        {
            terminal.Say(Verdict.Pass, "The bench reads as it did.", "steady");
            return;
        }

        terminal.Say(
            Verdict.Error,
            "The bench, or the golden unit, has changed; check the instruments behind the readings marked above.",
            "drifted"
        );
    }

    private static string[] CellsOf(Drift drift) =>
        [
            drift.Label.English,
            Figures.Show(drift.Reference, drift.Unit),
            drift.Now is double now ? Figures.Show(now, drift.Unit) : "none",
            $"± {Figures.Show(drift.Allowed, drift.Unit, digits: 2)}",
            drift.Holds ? "" : "drifted",
        ];
}
