namespace TestStation.Station;

internal sealed class GoldenSetCommand : CliCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<string> serial = CommonOptions.Serial();
    private readonly Option<bool> simulate = CommonOptions.Simulate();

    public GoldenSetCommand()
        : base("set", "Test the golden unit, and take its readings as the reference.")
    {
        Takes(recipeName, serial, simulate);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var terminal = context.Terminal;
        var recipe = context.Recipe(recipeName);
        await using var nest = context.CreateNest(context.Get(simulate));
        var tested = await context
            .Service<CheckGoldenUnit>()
            .SetAsync(nest, recipe, context.Require(serial).Trim(), context.OperatorFor(nest, recipe), Actor.Local());

        var outcome =
            tested.Verdict == Verdict.Pass
                ? $"{tested.Run.Summary.Serial} is now the golden unit."
                : $"A golden unit must pass, so nothing changes. {tested.Run.Result.Cause}";
        TerminalRun.ShowWarnings(terminal, tested);
        terminal.Result(RunJson.From(tested.Run, tested.Report), () => terminal.Say(tested.Verdict, outcome));
        return Exit.For(tested.Verdict);
    }
}
