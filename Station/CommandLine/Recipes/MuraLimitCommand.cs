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
        var sample = context
            .Service<MeasureLimitSample>()
            .Run(context.Get(capture), DefectKind.Mura, recipe, context.Get(calibration));
        var written = context.Get(write) is { } name ? AdaptRecipe.WriteOverlay(name, recipe, sample.Yaml) : null;
        var json = new
        {
            sample.Worst.Semu,
            sample.Worst.XMm,
            sample.Worst.YMm,
            sample.Previous,
            recipe = written,
        };
        context.Terminal.Result(json, () => LimitSampleOutput.Show(context.Terminal, sample, written));
        return Exit.Done;
    }
}
