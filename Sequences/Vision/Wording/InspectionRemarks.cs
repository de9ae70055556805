namespace TestStation.Vision;

/// <summary>What an analysis had to do without, or to guess.</summary>
internal static class InspectionRemarks
{
    public static Message NoCalibration { get; } =
        new(
            "vision.no-calibration",
            "No calibration: the lens's shading is in the uniformity, "
                + "and a speck on the sensor may be listed as a faint spot or mura."
        );

    public static Message NoSideLight { get; } =
        new("vision.no-side-light", "No side-lit frame: dust on the glass counts as spots.");

    public static Message NoRotation { get; } =
        new(
            "vision.no-rotation",
            "No rotation is given, so the module was set upright by the order of its stripes; "
                + "swapped red and blue would go unseen."
        );

    public static Message OnePicture { get; } =
        new(
            "vision.one-picture",
            "One picture: dust counts as spots, and the lens's blur is assumed rather than measured."
        );

    public static Message GammaGuessed(double gamma) =>
        new("vision.gamma-guessed", $"The picture's tone curve is not given; it was read with gamma {gamma}.");

    public static Message LevelsGuessed(double gamma, int whiteLevel) =>
        new(
            "vision.levels-guessed",
            $"{CaptureInfo.FileName} does not describe the frames fully: "
                + $"they were read with gamma {gamma} and white level {whiteLevel}."
        );
}
