using TestStation.Records;

namespace TestStation.Station;

internal sealed class DemoCommand : CliCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe(required: false);

    public DemoCommand()
        : base("demo", "Test the sample of a simulated lot, dispose of the lot and write its reports.")
    {
        Takes(recipeName);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var terminal = context.Terminal;
        var recipe = context.OptionalRecipe(recipeName) ?? DemoModules.SmallestPart();
        var listener = new DemoListener(
            Opened: lot => ShowLot(terminal, lot),
            Tested: (place, sampleSize, tested) => ShowUnit(terminal, place, sampleSize, tested)
        );
        var demo = await context.Service<RunDemo>().RunAsync(recipe, listener, context.TakeOverStopping());
        terminal.Result(LotJson.From(demo.Lot, demo.Report), () => ShowOutcome(terminal, demo));
        return Exit.Done;
    }

    private static void ShowLot(Terminal terminal, Lot lot)
    {
        terminal.Say($"Lot {lot.Name}: {lot.Size} simulated modules of {lot.Recipe.Part} ({lot.Recipe.Description})");
        LotOutput.ShowPlan(terminal, lot);
        terminal.Say();
    }

    private static void ShowUnit(Terminal terminal, int place, int sampleSize, TestedModule tested)
    {
        var line = $"{place, 2} of {sampleSize}  {tested.Run.Summary.Serial}  {tested.Run.Result.Cause}";
        terminal.Say(tested.Verdict, line.TrimEnd());
        RunOutput.ShowStatusIfOther(terminal, tested.Run);
        TerminalRun.ShowWarnings(terminal, tested);
    }

    private static void ShowOutcome(Terminal terminal, DemoOutcome demo)
    {
        terminal.Say();
        LotOutput.ShowStanding(terminal, demo.Lot);
        RunOutput.ShowNotChecked(terminal, NotChecked.OfSequence(demo.Lot.Recipe));
        terminal.Say($"Lot report: {demo.Report}");
        terminal.Say(
            $"Unit reports, linked from it: {Path.GetFullPath("../units", Path.GetDirectoryName(demo.Report)!)}"
        );
    }
}
