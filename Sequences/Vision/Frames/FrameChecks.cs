namespace TestStation.Vision;

/// <summary>What the checks of frames have in common.</summary>
internal static class FrameChecks
{
    // Two exposures of one picture agree this well, as a share of full scale, in all but this share of the frame.
    private const float SameWithin = 0.02f;
    private const double MostDiffering = 0.02;

    // A copy differs only where hot pixels have been repaired since.
    private const double LeastAlikeInCopy = 0.995;

    public static CaptureException WrongPattern(Pattern pattern) =>
        new(FrameRefusals.WrongPattern(pattern.Name()))
        {
            // A camera's wrong exposure could bend any other pattern out of shape each time it is taken.
            WorthRetaking = pattern is Pattern.White or Pattern.Black ? pattern.Name() : null,
        };

    public static CaptureException WrongPattern(string name) => new(FrameRefusals.WrongPattern(name));

    /// <summary>Part of the frame shows a plain field, as it does if the pattern changed while it was taken.</summary>
    public static CaptureException Torn(string name, bool isLargePart) =>
        new(FrameRefusals.WrongPattern(name)) { WorthRetaking = isLargePart ? name : null };

    /// <summary>How much longer one frame was exposed than another, where that is known.</summary>
    public static double? ExposureRatio(Frame frame, Frame other) => frame.ExposureMs / other.ExposureMs;

    public static bool HaveOneFormat(Frame frame, Frame other) =>
        frame.Width == other.Width && frame.Height == other.Height && frame.FullScale == other.FullScale;

    /// <summary>
    /// Whether a second frame shows what the first did, and has noise of its own to prove it no copy.
    /// </summary>
    public static bool ShowsTheSameAnew(Frame first, Frame again)
    {
        if (!HaveOneFormat(first, again) || IsCopy(first, again))
        {
            return false;
        }

        var before = new Survey(first).Means.Values;
        var after = new Survey(again).Means.Values;
        var differing = before
            .Zip(after)
            .Count(pair => Math.Abs(pair.First - pair.Second) > SameWithin * first.FullScale);
        return differing < MostDiffering * before.Length;
    }

    private static bool IsCopy(Frame frame, Frame other)
    {
        var pixels = frame.All;
        var others = other.All;
        var alike = 0;
        for (var i = 0; i < pixels.Length; i++)
        {
            alike += pixels[i] == others[i] ? 1 : 0;
        }

        return alike > LeastAlikeInCopy * pixels.Length;
    }
}
