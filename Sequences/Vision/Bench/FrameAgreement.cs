namespace TestStation.Vision;

/// <summary>
/// Whatever is wrong with a module's pixels, its three colours together give its white. Where they do not, the light
/// changed from frame to frame: a pulsed backlight or lamp, beating with a rolling shutter.
/// </summary>
internal static class FrameAgreement
{
    // As shares of white. A colour camera clips the crests of white's stripes, and more so where they are brighter.
    private const double Tolerance = 0.015;
    private const double ToleranceInColour = 0.025;

    // The primaries' shares are known to a few per cent, so a real stain leaves some of itself in their sum.
    private const double ShareOfStain = 0.15;

    /// <param name="found">The uneven light that is to be explained.</param>
    /// <exception cref="CaptureException">They do not agree.</exception>
    public static void Check(ColourMaps colours, PanelFrames frames, List<Defect> found)
    {
        var stain = found.Where(defect => defect.Kind == DefectKind.ColourStain).Max(defect => defect.Percent) ?? 0;
        var tolerance = frames.White.Frame.Colour is null ? Tolerance : ToleranceInColour;
        if (colours.Disagreement > Math.Max(tolerance, ShareOfStain * Math.Min(stain / 100, 1)))
        {
            throw new CaptureException(BenchRefusals.FramesDisagree);
        }
    }
}
