namespace TestStation.Station;

internal sealed class ExposeCommand : CliCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<bool> simulate = CommonOptions.Simulate();

    public ExposeCommand()
        : base("expose", "Find and keep each pattern's exposure, with a good module in the nest.")
    {
        Takes(recipeName, simulate);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var recipe = context.Recipe(recipeName);
        await using var nest = context.CreateNest(context.Get(simulate));
        var person = context.OperatorFor(nest, recipe);
        var exposures = await context.Service<FindExposures>().RunAsync(nest, recipe, person, Actor.Local());
        context.Terminal.Result(new { exposureMs = exposures.Found, exposures.File }, () =>
            Show(context.Terminal, exposures)
        );
        return Exit.Done;
    }

    private static void Show(Terminal terminal, FoundExposures exposures)
    {
        string Remark(string pattern) =>
            exposures.Overriding.TryGetValue(pattern, out var own) ? $"the settings' {own} ms goes first" : "";

        terminal.Table(["Pattern", "Exposure", ""], exposures.Found, found =>
            [found.Key, $"{found.Value:0.##} ms", Remark(found.Key)]
        );
        terminal.Say($"Kept in {exposures.File}.");
    }
}
