using TestStation.Vision;

namespace TestStation.Station;

/// <summary>The datasheets judge mura against a limit sample: the worst module that still passes. This measures that module.</summary>
internal static class MuraLimitCommand
{
    public static Command Build(Cli cli)
    {
        Argument<string> folder = new("capture")
        {
            Description = "A capture folder of the limit sample, as 'run --save-frames' writes it.",
        };
        var (recipeOption, calibration) = (Options.Recipe(), Options.Calibration());
        Option<string> write = new("--write")
        {
            Description = "Write a recipe that is this one with the measured limit.",
            HelpName = "file",
        };
        return cli.Define(
            "mura-limit",
            "Set the mura limit from a capture of a limit sample.",
            call =>
            {
                var recipe = call.Recipe(recipeOption);
                using var calibrated = call.Get(calibration) is { } path ? Calibration.Load(path) : null;
                using var capture = Capture.Load(call.Get(folder));
                var worst = CaptureInspector
                    .Inspect(capture, recipe, calibrated)
                    .Defects.Where(defect => defect.Semu is not null)
                    .MaxBy(defect => defect.Semu)
                    ?? throw new InputException(
                        $"{call.Get(folder)}: no noticeable mura is in this capture, so it sets no limit"
                    );
                var source =
                    $"limit sample {Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(call.Get(folder))))} of {call.Time.GetLocalNow():yyyy-MM-dd}";
                var file = call.Get(write) is not { } name
                    ? null
                    : RecipeOverlay.Write(
                        name,
                        recipe,
                        $"cosmetic:\n  mura:\n    maxSemu: {worst.Semu:0.00}\n    source: {RecipeOverlay.Quoted(source)}\n    assumed: ~"
                    );
                call.Terminal.Result(
                    new
                    {
                        worst.Semu,
                        worst.XMm,
                        worst.YMm,
                        previous = recipe.Criteria.Mura.MaxSemu,
                        recipe = file,
                    },
                    () =>
                    {
                        call.Terminal.Say(
                            $"The sample's worst mura is {worst.Semu:0.00} Semu, at ({worst.XMm:0.0}, {worst.YMm:0.0}) mm; the recipe's limit is {recipe.Criteria.Mura.MaxSemu:0.0#}."
                        );
                        call.Terminal.Say(
                            file is null
                                ? "Add --write FILE for a recipe with this limit."
                                : $"Wrote {file}; use it with --recipe, or put it in the settings' recipes folder."
                        );
                    }
                );
                return Exit.Done;
            },
            folder,
            recipeOption,
            calibration,
            write
        );
    }
}
