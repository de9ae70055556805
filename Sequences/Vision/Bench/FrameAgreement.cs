namespace TestStation.Vision;

/// <summary>
/// Whatever is wrong with a module's pixels, its three colours together give its white. Where they do not, the light
/// changed from frame to frame: a pulsed backlight or lamp, beating with a rolling shutter.
/// </summary>
internal static class FrameAgreement
{
    // As shares of white. A colour camera clips the crests of white's stripes, and more so where they are brighter.
    private const double Tolerance = 0.015;
    private const double ToleranceInColour = 0.04;

    // The primaries' shares are known to a few per cent, so a real stain leaves some of itself in their sum.
    private const double ShareOfStain = 0.15;

    // Pulsed light is all over the frame. What differs only in places is left of a large spot.
    private const double MostBlocks = 0.9;

    /// <param name="found">The uneven light that is to be explained.</param>
    /// <exception cref="CaptureException">They do not agree.</exception>
    public static void Check(ColourMaps colours, PanelFrames frames, List<Defect> found)
    {
        var shares = frames.SharesOfWhite;
        var misses = new float[colours.Primaries[0].Values.Length];
        for (var i = 0; i < misses.Length; i++)
        {
            var sum = 0.0;
            for (var colour = 0; colour < shares.Length; colour++)
            {
                sum += shares[colour] * (colours.Primaries[colour].Values[i] - 1);
            }

            misses[i] = (float)Math.Abs(sum);
        }

        var stain = found.Where(defect => defect.Kind == DefectKind.ColourStain).Max(defect => defect.Percent) ?? 0;
        var tolerance = frames.White.Frame.Colour is null ? Tolerance : ToleranceInColour;
        if (Numerics.Quantile(misses, MostBlocks) > Math.Max(tolerance, ShareOfStain * Math.Min(stain / 100, 1)))
        {
            throw new CaptureException(BenchRefusals.FramesDisagree);
        }
    }
}
