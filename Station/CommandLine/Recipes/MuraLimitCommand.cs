namespace TestStation.Station;

internal sealed class MuraLimitCommand : PlainCommand
{
    private readonly Argument<string> capture = Word(
        "capture",
        "A capture folder of the limit sample, as 'run --save-frames' writes it."
    );

    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<string> calibration = CommonOptions.Calibration();
    private readonly Option<string> write = Text(
        "--write",
        "Write a recipe that is this one with the measured limit.",
        "file"
    );

    public MuraLimitCommand()
        : base("mura-limit", "Set the mura limit from a capture of a limit sample.")
    {
        Takes(capture, recipeName, calibration, write);
    }

    protected override int Run(CommandContext context)
    {
        var recipe = context.Recipe(recipeName);
        var worst = AdaptRecipe.WorstMuraIn(context.Get(capture), recipe, context.Get(calibration));
        var yaml = context.Service<AdaptRecipe>().MuraYaml(worst, context.Get(capture));
        var written = context.Get(write) is { } name ? AdaptRecipe.WriteOverlay(name, recipe, yaml) : null;
        var previous = recipe.Criteria.Mura.MaxSemu;
        context.Terminal.Result(
            new
            {
                worst.Semu,
                worst.XMm,
                worst.YMm,
                previous,
                recipe = written,
            },
            () => Show(context.Terminal, worst, previous, written)
        );
        return Exit.Done;
    }

    private static void Show(Terminal terminal, Defect worst, double previous, string? written)
    {
        terminal.Say(
            $"The sample's worst mura is {worst.Semu:0.00} Semu, at ({worst.XMm:0.0}, {worst.YMm:0.0}) mm; "
                + $"the recipe's limit is {previous:0.0#}."
        );
        terminal.Say(
            written is null
                ? "Add --write FILE for a recipe with this limit."
                : $"Wrote {written}; use it with --recipe, or put it in the settings' recipes folder."
        );
    }
}
