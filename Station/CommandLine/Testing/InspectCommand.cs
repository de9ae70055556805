using TestStation.Vision;

namespace TestStation.Station;

internal sealed class InspectCommand : PlainCommand
{
    private readonly Argument<string> source = Word(
        "folder|image",
        "A capture folder, or one picture of the panel, cropped or not."
    );

    private readonly Option<string> recipeName = CommonOptions.Recipe(required: false);
    private readonly Option<string> calibration = CommonOptions.Calibration();

    private readonly Option<string> pattern = Text(
        "--pattern",
        "What the picture shows: white, black, gray, red, green, blue or dust."
    );

    private readonly Option<double?> scale = Number<double?>("--mm-per-px", "The picture's scale.");

    private readonly Option<double?> gamma = Number<double?>(
        "--gamma",
        "The picture's tone curve; by default 2.2 for 8-bit colour, else 1."
    );

    private readonly Option<string> markUp = Text(
        "--mark-up",
        "Write a picture with the defects ringed and numbered.",
        "file"
    );

    public InspectCommand()
        : base("inspect", "Find, size and grade the defects in a capture folder or a picture.")
    {
        Takes(source, recipeName, calibration, pattern, scale, gamma, markUp);
    }

    protected override int Run(CommandContext context)
    {
        var recipe = context.OptionalRecipe(recipeName);
        var output = new InspectionOutput(context.Terminal);
        try
        {
            var inspected = Inspect(context, recipe);
            output.Show(inspected, recipe);
            return Exit.For(inspected.Grade?.Verdict ?? Verdict.Pass);
        }
        catch (Exception e) when (e.GetBaseException() is CaptureException cause)
        {
            output.ShowError(cause.Reason);
            return Exit.StationError;
        }
    }

    private static Pattern ParsePattern(string name)
    {
        var isGrey = name.Equals("grey", StringComparison.OrdinalIgnoreCase);
        var shown = isGrey ? Pattern.Gray : Names.Parse<Pattern>(name, "pattern");
        if (shown == Pattern.Grid)
        {
            throw new InputException(new Message("cli.plain-pattern", "--pattern must be a plain field"));
        }

        return shown;
    }

    private static void RequireRange(Option option, double? value, double least, double most)
    {
        if (value < least || value > most)
        {
            throw new InputException(new Message("cli.range", $"{option.Name} must be from {least} to {most}"));
        }
    }

    private InspectedPictures Inspect(CommandContext context, Recipe? recipe)
    {
        var path = context.Get(source);
        var inspection = new PictureInspection(path, recipe, context.Get(markUp));
        if (Directory.Exists(path))
        {
            return InspectFolder(context, inspection, recipe);
        }

        if (File.Exists(path))
        {
            return InspectPicture(context, inspection);
        }

        throw InputException.At(path, new Message("cli.no-such-path", "no such file or folder"));
    }

    private InspectedPictures InspectFolder(CommandContext context, PictureInspection inspection, Recipe? recipe)
    {
        var hasPictureOption =
            context.Get(pattern) is not null || context.Get(scale) is not null || context.Get(gamma) is not null;
        if (recipe is null || hasPictureOption)
        {
            throw new InputException(
                new Message(
                    "cli.folder-options",
                    "A capture folder needs --recipe; --pattern, --mm-per-px and --gamma are for a single picture"
                )
            );
        }

        return inspection.OfCaptureFolder(context.Get(calibration));
    }

    private InspectedPictures InspectPicture(CommandContext context, PictureInspection inspection)
    {
        var name = context.Get(pattern);
        var mmPerPixel = context.Get(scale);
        if (name is null || mmPerPixel is null || context.Get(calibration) is not null)
        {
            throw new InputException(
                new Message(
                    "cli.picture-options",
                    "A single picture needs --pattern and --mm-per-px; --calibration is for a capture folder"
                )
            );
        }

        var shown = ParsePattern(name);
        RequireRange(scale, mmPerPixel, 0.001, 5);
        RequireRange(gamma, context.Get(gamma), 0.2, 5);
        return inspection.OfPicture(shown, mmPerPixel.Value, context.Get(gamma));
    }
}
