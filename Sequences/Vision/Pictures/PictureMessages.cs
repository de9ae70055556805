namespace TestStation.Vision;

/// <summary>What is said of a single picture.</summary>
internal static class PictureMessages
{
    public static Message NoPanel { get; } =
        new(
            "picture.no-panel",
            "The picture shows no evenly lit panel with four sides; show a plain pattern, darken the room or crop it"
        );

    public static Message LineAcross { get; } = new("picture.line-across", "runs from edge to edge");

    public static Message NotPanelsShape { get; } =
        new(
            "picture.not-panels-shape",
            "The lit area is not of the panel's shape: an edge of it is dead, or the camera is aslant"
        );

    public static Message CornerMissing { get; } =
        new(
            "picture.corner-missing",
            "Part of the panel is dark, covered or outside the picture, and was not searched"
        );

    public static Message BlackTooDark { get; } =
        new(
            "picture.black-too-dark",
            "The panel's black is too dark in this picture to show a faint leak; expose longer"
        );

    public static Message TooSmall { get; } =
        new("picture.too-small", "The lit area is too small in the picture to be searched; move the camera closer");

    public static Message TooNoisy { get; } =
        new(
            "picture.too-noisy",
            "The picture is so noisy or patterned that not even a black spot would show; "
                + "show a plain pattern and expose longer"
        );

    public static Message PartOfLine(bool isBright) =>
        isBright
            ? new Message("picture.part-of-bright-line", "a bright line that runs in from the edge")
            : new Message("picture.part-of-dark-line", "a dark line that runs in from the edge");

    public static Message LitArea(double widthMm, double heightMm, double rimMm) =>
        new(
            "picture.lit-area",
            $"The lit area is about {widthMm:0} × {heightMm:0} mm; "
                + $"its outer {rimMm:0.0#} mm and the surround were not searched."
        );

    public static Message NoiseHidesSpots(double contrast) =>
        new("picture.noise-hides-spots", $"The picture is noisy: a spot of less than {contrast:0.0%} may not show");

    public static Message TextureHidesMura(double semu) =>
        new(
            "picture.texture-hides-mura",
            $"The picture is streaky or mottled, by the module or the camera: "
                + $"mura of up to {semu:0.0} Semu may not stand out"
        );

    public static Message WavesTakenOut(double contrast) =>
        new(
            "picture.waves-taken-out",
            $"Regular waves of {contrast:0.0%} were taken out as moiré; stripes on the module would look the same"
        );

    public static Message TooCoarse(double cellMm) =>
        new("picture.too-coarse", $"The picture resolves only {cellMm:0.0#} mm, too little to show a dead sub-pixel");

    public static Message NotPanelsSize(double share) =>
        new(
            "picture.not-panels-size",
            $"The lit area is {share:0%} of this part's active area: "
                + $"some of it is dark or out of view, or the scale is wrong"
        );

    public static Message Clipped(double share) =>
        new("picture.clipped", $"{share:0%} of the lit area is overexposed, and shows no faint defect; expose less");
}
