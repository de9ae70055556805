namespace TestStation.Vision;

/// <summary>What is said of a defect beside its kind and its size.</summary>
internal static class DefectDetails
{
    public static Message Bright { get; } = new("vision.bright", "bright");

    public static Message SizedRoughly { get; } = new("vision.sized-roughly", "one of very many, so sized roughly");

    public static Message OrOnSensor { get; } =
        new("vision.or-on-sensor", "or a speck on the sensor, which a calibration would rule out");

    public static Message ScratchOrFibre { get; } =
        new("vision.scratch-or-fibre", "shines under the side light: a scratch, or a fibre that will wipe off");

    public static Message OnSensor { get; } =
        new(
            "vision.on-sensor",
            "shades the side-lit frame too, as a speck on the sensor does: clean it and calibrate again"
        );

    public static Message StaysOnSensor { get; } =
        new(
            "vision.stays-on-sensor",
            "stays put from module to module, as a speck on the sensor does: clean it and calibrate again"
        );

    public static Message OrDirtUnseen { get; } =
        new(
            "vision.or-dirt-unseen",
            "may be dirt, which the side light did not show: check that it works, and wipe the glass"
        );

    public static Message UnderSmudge { get; } =
        new("vision.under-smudge", "lies under dust or a smudge: wipe the glass and look again");

    public static Message BesideDust { get; } =
        new(
            "vision.beside-dust",
            "may be the speck of dust beside it, if the nest was bumped: wipe the glass and look again"
        );

    public static Message OrReflection { get; } =
        new("vision.or-reflection", "is as bright with the backlight off, as a reflection is: close the enclosure");

    public static Message Inverted { get; } = new("vision.inverted", "the picture is inverted");

    public static Message BlackIsLit { get; } =
        new("vision.black-is-lit", "the screen is lit where it should be black");

    public static Message ScreenDark { get; } = new("vision.screen-dark", "the screen stays dark");

    public static Message ScreenPartlyDark { get; } = new("vision.screen-partly-dark", "part of the screen stays dark");

    public static Message ScreenStuck { get; } =
        new("vision.screen-stuck", "the screen is lit but does not follow the patterns");

    public static Message NotARectangle { get; } = new("vision.not-a-rectangle", "the lit area is not a rectangle");

    public static Message ColoursSwapped { get; } = new("vision.colours-swapped", "the colours are swapped");

    public static Message WrongTwice(string pattern) =>
        new(
            "vision.wrong-twice",
            $"the screen does not show the {Message.Term(pattern)} pattern, in a frame that was taken again too"
        );

    public static Message ColourMissing(Pattern colour) => new("vision.colour-missing", $"{colour.Term()} is missing");

    /// <param name="share">Of the screen.</param>
    public static Message PatternNotShown(string pattern, double share) =>
        new(
            "vision.pattern-not-shown",
            $"about {100 * share:0} % of the screen does not show the {Message.Term(pattern)} pattern"
        );

    /// <param name="contrast">Against its surroundings, without a sign.</param>
    public static Message Mura(double contrast, bool isDarker) =>
        isDarker
            ? new Message("vision.mura-darker", $"{contrast:0.0%} darker than its surroundings")
            : new Message("vision.mura-brighter", $"{contrast:0.0%} brighter than its surroundings");

    public static Message MissingLines(bool isRow, int first, int last, bool isStuckOn)
    {
        if (first == last)
        {
            return MissingLine(isRow, first, isStuckOn);
        }

        return (isRow, isStuckOn) switch
        {
            (true, true) => new Message("vision.rows-stuck-on", $"rows {first} to {last} are stuck on"),
            (true, false) => new Message("vision.rows-dark", $"rows {first} to {last} are dark"),
            (false, true) => new Message("vision.columns-stuck-on", $"columns {first} to {last} are stuck on"),
            (false, false) => new Message("vision.columns-dark", $"columns {first} to {last} are dark"),
        };
    }

    public static Message BrokenLine(bool isRow, int index, bool isStuckOn) =>
        new("vision.part-of-line", $"part of {MissingLine(isRow, index, isStuckOn)}");

    private static Message MissingLine(bool isRow, int index, bool isStuckOn) =>
        (isRow, isStuckOn) switch
        {
            (true, true) => new Message("vision.row-stuck-on", $"row {index} is stuck on"),
            (true, false) => new Message("vision.row-dark", $"row {index} is dark"),
            (false, true) => new Message("vision.column-stuck-on", $"column {index} is stuck on"),
            (false, false) => new Message("vision.column-dark", $"column {index} is dark"),
        };
}
