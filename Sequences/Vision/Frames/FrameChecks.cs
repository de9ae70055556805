namespace TestStation.Vision;

/// <summary>Tells frames that cannot be judged from a module that shows nothing, before any defect is looked for.</summary>
internal static class FrameChecks
{
    private const double LeastExposure = 0.04,
        MostExposure = 0.85,
        MostClipped = 0.25;

    public static CaptureException WrongPattern(Pattern pattern) => new(FrameRefusals.WrongPattern(pattern));

    /// <summary>How much longer one frame was exposed than another, where that is known.</summary>
    public static double? ExposureRatio(Frame frame, Frame other) => frame.ExposureMs / other.ExposureMs;

    /// <summary>Noise makes every real frame unique, so a repeat is a copy.</summary>
    public static void CheckFresh(Capture capture, Pattern pattern)
    {
        var (frame, white) = (capture[pattern], capture[Pattern.White]);
        if ((frame.Width, frame.Height, frame.FullScale) != (white.Width, white.Height, white.FullScale))
        {
            throw new CaptureException(FrameRefusals.OtherFormat(pattern));
        }
        var middle = frame.All.Slice(frame.Height / 2 * frame.Width, frame.Width * Math.Min(8, frame.Height / 2));
        foreach (var earlier in Capture.Order.TakeWhile(other => other != pattern).Where(capture.Has))
        {
            // Repaired hot pixels make a copy differ in a few places; a coarse or saturated frame has no noise to go by.
            var other = capture[earlier].All.Slice(frame.Height / 2 * frame.Width, middle.Length);
            int same = 0,
                changing = 0;
            for (var i = 1; i < middle.Length; i += 7)
            {
                (same, changing) = (
                    same + (middle[i] == other[i] ? 1 : 0),
                    changing + (Math.Abs(middle[i] - middle[i - 1]) > frame.FullScale / 200 ? 1 : 0)
                );
            }
            if (same > 0.99 * middle.Length / 7 && changing > 0.05 * middle.Length / 7)
            {
                throw new CaptureException(FrameRefusals.Copy(pattern, earlier));
            }
        }
    }

    /// <summary>White must be well exposed, and far brighter than black.</summary>
    public static void CheckWhite(Capture capture, Survey white, Survey black, float offset)
    {
        var frame = capture[Pattern.White];
        double Brightness(Survey survey) => (survey.Level(0.97) - offset) / (frame.FullScale - offset);
        var level = Brightness(white);
        var blackLevel = BlackWhereWhiteIsLit(white, black, offset) / (frame.FullScale - offset);
        var ratio = ExposureRatio(capture[Pattern.Black], frame) ?? 1;
        if (level < LeastExposure || blackLevel > 0.3 * level * Math.Min(ratio, 2))
        {
            Diagnose(capture, level, blackLevel, ratio, pattern => Brightness(new Survey(capture[pattern])));
        }
        var litShare =
            white.Means.Values.Count(mean => mean - offset > 0.3 * level * frame.FullScale)
            / (double)white.Means.Values.Length;
        if (level > MostExposure || white.ClippedShare > MostClipped * litShare * (frame.Colour is null ? 1 : 3))
        {
            throw Exposure(Pattern.White, over: true);
        }
    }

    /// <param name="level">The frame's mean over the module, as a share of full scale.</param>
    public static void CheckExposure(Pattern pattern, double level)
    {
        if (level > MostExposure || level < LeastExposure / 2)
        {
            throw Exposure(pattern, level > MostExposure);
        }
    }

    private static CaptureException Exposure(Pattern pattern, bool over) =>
        new(over ? FrameRefusals.OverExposed(pattern) : FrameRefusals.UnderExposed(pattern));

    // The dimmest part, so that a screen that is half stuck is left for the maps to call abnormal.
    private static double BlackWhereWhiteIsLit(Survey white, Survey black, float offset)
    {
        var lit = offset + 0.1f * (white.Level(0.97) - offset);
        var values = black.Means.Values.Where((_, i) => white.Means.Values[i] >= lit).ToArray();
        return values.Length == 0 ? 0 : Numerics.Quantile(values, 0.1) - offset;
    }

    /// <summary>White is dark, or black is lit. If every pattern looks the same, the module is at fault; if not, the capture is.</summary>
    private static void Diagnose(
        Capture capture,
        double white,
        double black,
        double ratio,
        Func<Pattern, double> brightness
    )
    {
        Pattern[] others = [.. Stripes.Colours, Pattern.Gray];
        foreach (var pattern in others)
        {
            CheckFresh(capture, pattern);
        }
        var levels = Array.ConvertAll(others, pattern => brightness(pattern));
        if (white >= LeastExposure)
        {
            // Stuck on one picture, each frame is as bright as its exposure allows.
            var stuck = others
                .Zip(levels)
                .All(other =>
                    other.Second
                    > 0.7 * Math.Min(0.9, white * (ExposureRatio(capture[other.First], capture[Pattern.White]) ?? 1))
                );
            if (stuck)
            {
                throw new GrossFaultException(DefectKind.NoDisplay, DefectDetails.ScreenStuck);
            }

            throw WrongPattern(Pattern.Black);
        }
        var blackPeak = Math.Max(black, brightness(Pattern.Black));
        if (levels.Append(blackPeak).Max() > Math.Max(LeastExposure, 12 * white))
        {
            throw white > 0.004 && blackPeak < white
                ? Exposure(Pattern.White, over: false)
                : WrongPattern(Pattern.White);
        }
        if (white > 0.001 && white * ratio > 8 * blackPeak)
        {
            throw Exposure(Pattern.White, over: false);
        }
        // The glow of a black screen, or the side light, shows that the camera could have seen a picture.
        var sees = blackPeak > 0.0005 || (capture.Has(Pattern.Dust) && brightness(Pattern.Dust) > 0.005);
        if (sees)
        {
            throw new GrossFaultException(DefectKind.NoDisplay, DefectDetails.ScreenDark);
        }

        throw new CaptureException(FrameRefusals.AllDark);
    }
}
