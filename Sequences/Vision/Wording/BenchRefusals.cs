namespace TestStation.Vision;

/// <summary>Faults of the bench that would pass for the module's, each with its cure.</summary>
internal static class BenchRefusals
{
    private static readonly Message RoomLightCure = new(
        "capture.room-light-cure",
        "close the enclosure, or shade the glass from the lamp or window that it mirrors"
    );

    public static Message RoomLight { get; } =
        new("capture.room-light", $"Light falls on the glass with the backlight off too; {RoomLightCure}");

    public static Message FramesDisagree { get; } =
        new(
            "capture.frames-disagree",
            "The red, green and blue frames do not add up to the white one, "
                + "so the light changed while they were taken; "
                + "drive the backlight without PWM or expose for whole periods of it, shut out flickering lamps, "
                + "and let each pattern settle"
        );

    public static Message BandsOfLight { get; } =
        new(
            "capture.bands-of-light",
            "The stripes on gray differ from frame to frame, or are there with the backlight off, "
                + "so they are the bench's; "
                + "drive the backlight without PWM or expose for whole periods of it, and shut out flickering lamps"
        );

    public static Message BlackUnlit { get; } =
        new(
            "capture.black-unlit",
            "The black frame has none of a lit module's glow, so it could show no leak; "
                + "check that the backlight stays on for it, and that nothing covers the lens"
        );

    public static Message RoomLightAt(double xMm, double yMm) =>
        new(
            "capture.room-light-at",
            $"The glow at ({xMm:0.0}, {yMm:0.0}) mm is there with the backlight off too, "
                + $"so it is a reflection; {RoomLightCure}"
        );

    public static Message LostData(string pattern) =>
        new(
            "capture.lost-data",
            $"Part of the {Message.Term(pattern)} frame was lost on its way from the camera; "
                + $"check the cable, the packet size and the receive buffer, and capture again"
        );

    public static Message Moved(string pattern) =>
        new(
            "capture.moved",
            $"The module moved between the white frame and the {Message.Term(pattern)} one; "
                + $"seat it firmly, keep clear of the nest, and capture again"
        );

    /// <param name="noise">From pixel to pixel, as a share of the level.</param>
    public static Message TooNoisy(double noise) =>
        new(
            "capture.too-noisy",
            $"The camera's noise is {noise:0.0%} of a pixel's light, which would hide faint spots; "
                + $"lower the gain, lengthen the exposure, and drive the backlight without PWM"
        );
}
