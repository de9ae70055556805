namespace TestStation.Vision;

/// <summary>Checks that a pattern fills the screen evenly, and is about as bright as it should be beside white.</summary>
internal static class FieldChecks
{
    // An area this large and this far off is a wrong picture, beyond any backlight, lens shading or spot.
    private const double LeastArea = 0.03, Dimmest = 0.45, Brightest = 1.8, BrightestBlack = 0.08;

    public static void Check(Layer layer, Layer white)
    {
        var (pattern, level) = (layer.Map.Pattern, layer.Map.Background.Level);
        var ratio = FrameChecks.ExposureRatio(layer.Frame, white.Frame);
        if (pattern == Pattern.Dust)
        {
            if (level > 0.5 * white.Map.Background.Level)
            {
                throw new CaptureException("The dust frame shows a lit screen, which is the wrong pattern; take it with the backlight off and the side light on");
            }
            return;
        }
        var blocks = layer.Map.Background.Fine.Scatter();
        var litBlack = BrightestBlack * Math.Min(white.Map.Background.Level * (ratio ?? 2), 2.0 * layer.Frame.FullScale);
        var astray = blocks.Count(block => pattern == Pattern.Black ? block > litBlack : block < Dimmest * level || block > Brightest * level) / (double)blocks.Length;
        if (pattern == Pattern.Black ? astray > 0.95 : level < 0.01 * white.Map.Background.Level)
        {
            throw FrameChecks.WrongPattern(pattern);
        }
        if (astray > LeastArea)
        {
            throw new GrossFaultException(DefectKind.AbnormalDisplay, $"{astray:0%} of the screen does not show the {pattern.Name()} pattern");
        }
        if (pattern != Pattern.Black)
        {
            FrameChecks.CheckExposure(pattern, level / layer.Frame.FullScale);
        }
        // Level 128 is 22 % of white at gamma 2.2, and within these bounds from gamma 1 to 3.5.
        if (pattern == Pattern.Gray && level / white.Map.Background.Level / ratio is < 0.08 or > 0.55)
        {
            throw FrameChecks.WrongPattern(pattern);
        }
    }
}
