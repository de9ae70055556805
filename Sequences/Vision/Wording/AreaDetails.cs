namespace TestStation.Vision;

/// <summary>What is said of a band, a stain, a leak or waving beside its figure.</summary>
internal static class AreaDetails
{
    public static Message OrReflectionUnchecked { get; } =
        new("vision.or-reflection-unchecked", "or a reflection, which a side-lit frame would rule out");

    public static Message Band(bool isRow, int middle, bool isDarker) =>
        (isRow, isDarker) switch
        {
            (true, true) => new Message("vision.band-rows-darker", $"darker, along row {middle}"),
            (true, false) => new Message("vision.band-rows-brighter", $"brighter, along row {middle}"),
            (false, true) => new Message("vision.band-columns-darker", $"darker, along column {middle}"),
            (false, false) => new Message("vision.band-columns-brighter", $"brighter, along column {middle}"),
        };

    public static Message Step(bool isRow, int line) =>
        isRow
            ? new Message("vision.step-at-row", $"a step at row {line}")
            : new Message("vision.step-at-column", $"a step at column {line}");

    /// <param name="degrees">Between the crests and the rows.</param>
    public static Message Waving(double periodMm, double degrees) =>
        new("vision.waving", $"stripes {periodMm:0.0#} mm apart, at {degrees:0}° to the rows");

    public static Message Stain(Pattern weakest, Pattern strongest) =>
        new("vision.stain", $"too little {weakest.Term()} against {strongest.Term()}");
}
