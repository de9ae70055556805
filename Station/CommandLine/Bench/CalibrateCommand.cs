using TestStation.Vision;

namespace TestStation.Station;

internal sealed class CalibrateCommand : CliCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe(required: false);
    private readonly Option<bool> simulate = Flag("--simulate", "Calibrate a simulated camera.");

    private readonly Option<string> from = Text(
        "--from",
        "Take dark and flat frames from this folder, not from the camera.",
        "dir"
    );

    private readonly Option<string> module = Text(
        "--module",
        "With --from: a capture of a good module, with the meter's readings in meter.csv.",
        "dir"
    );

    private readonly Option<string> by = Text("--by", "Who calibrates, for the audit trail.", "name");

    public CalibrateCommand()
        : base("calibrate", "Take dark and flat frames, and tie the camera to the colour meter.")
    {
        Takes(recipeName, simulate, from, module, by);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var folder = context.Get(from);
        var isMisused = folder is null ? context.Get(module) is not null : context.Get(simulate);
        if (isMisused)
        {
            throw new InputException(
                new Message("cli.calibrate-options", "--module goes with --from, and --simulate without it")
            );
        }

        var stored = folder is null ? await TakeAsync(context) : Import(context, folder);
        context.Terminal.Result(ToJson(stored), () => Show(context.Terminal, stored));
        return Exit.Done;
    }

    private static object ToJson(StoredCalibration stored) =>
        new
        {
            calibration = stored.Folder,
            stored.Info.TakenAt,
            stored.ValidUntil,
            stored.Info.Simulated,
            stored.Info.Meter?.LuminanceScale,
            stored.Info.Meter?.ColorMatrix,
        };

    private static void Show(Terminal terminal, StoredCalibration stored)
    {
        terminal.Say(
            $"Calibration stored in {stored.Folder}; it holds until {stored.ValidUntil.ToLocalTime():yyyy-MM-dd}."
        );
        terminal.Say(Describe(stored.Info.Meter));
    }

    private static string Describe(MeterTie? tie) =>
        tie switch
        {
            null =>
                "It has dark and flat frames only. Tying it to the colour meter takes a good module whose exposure is known.",
            { ColorMatrix: null } =>
                $"Luminance is tied to the meter for {tie.Part}. A mono camera has no colour matrix.",
            _ => $"Luminance and colour are tied to the meter for {tie.Part}.",
        };

    private async Task<StoredCalibration> TakeAsync(CommandContext context)
    {
        var recipe = RecipeOfGoodModule(context);
        var actor = Actor.Local(context.Get(by));
        await using var nest = context.CreateNest(context.Get(simulate));
        return await context
            .Service<CalibrateCamera>()
            .TakeAsync(nest, recipe, context.OperatorFor(nest, recipe), actor);
    }

    private StoredCalibration Import(CommandContext context, string folder)
    {
        var goodModule = context.Get(module) is { } capture
            ? new GoodModuleCapture(capture, RecipeOfGoodModule(context))
            : null;
        return context.Service<CalibrateCamera>().Import(folder, goodModule, Actor.Local(context.Get(by)));
    }

    private Recipe RecipeOfGoodModule(CommandContext context) =>
        context.OptionalRecipe(recipeName)
        ?? throw new InputException(
            new Message("cli.calibrate-recipe", "--recipe must name the part of the good module that is measured")
        );
}
