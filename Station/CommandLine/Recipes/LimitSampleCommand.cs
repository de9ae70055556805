namespace TestStation.Station;

internal sealed class LimitSampleCommand : PlainCommand
{
    private readonly Argument<string> capture = Word(
        "capture",
        "A capture folder of the worst module that still passes, as 'run --save-frames' writes it."
    );

    private readonly Option<string> kind = Text(
        "--kind",
        $"Whose limit it sets: {string.Join(", ", MeasureLimitSample.Kinds.Select(Names.Name))}.",
        required: true
    );

    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<string> calibration = CommonOptions.Calibration();
    private readonly Option<string> write = Text(
        "--write",
        "Write a recipe that is this one with the measured limit.",
        "file"
    );

    public LimitSampleCommand()
        : base("limit-sample", "Set the limit of mura, or of a kind in per cent, from a capture of a limit sample.")
    {
        Takes(capture, kind, recipeName, calibration, write);
    }

    protected override int Run(CommandContext context)
    {
        var recipe = context.Recipe(recipeName);
        var wanted = MeasureLimitSample.ParseKind(context.Get(kind)!);
        var sample = context
            .Service<MeasureLimitSample>()
            .Run(context.Get(capture), wanted, recipe, context.Get(calibration));
        var written = context.Get(write) is { } name ? AdaptRecipe.WriteOverlay(name, recipe, sample.Yaml) : null;
        var json = new
        {
            kind = wanted,
            sample.Limit,
            unit = LimitSampleOutput.UnitOf(wanted),
            sample.Worst.XMm,
            sample.Worst.YMm,
            sample.Previous,
            recipe = written,
        };
        context.Terminal.Result(json, () => LimitSampleOutput.Show(context.Terminal, sample, written));
        return Exit.Done;
    }
}
