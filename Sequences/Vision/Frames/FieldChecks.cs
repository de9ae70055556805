namespace TestStation.Vision;

/// <summary>Checks that each pattern fills the screen evenly, and is about as bright as it should be beside white.</summary>
/// <remarks>It needs only the outline, so it runs before the stripes are trusted: half a screen would mislead them.</remarks>
internal sealed class FieldChecks
{
    /// <summary>Below this share of white, a frame shows no colour at all.</summary>
    public const double Dark = 0.025;

    // An area this large and this far off is a wrong picture, beyond any backlight, lens shading or spot.
    private const double LeastArea = 0.03,
        Dimmest = 0.4,
        Brightest = 2,
        BrightestBlack = 0.08;
    private const int Across = 32;
    private readonly Capture capture;
    private readonly OpenCvSharp.Point2d[] places;
    private readonly float offset,
        white;

    public FieldChecks(Capture capture, PanelMap outline, Survey whiteSurvey, float offset)
    {
        (this.capture, this.offset) = (capture, offset);
        places =
        [
            .. Enumerable
                .Range(0, Across * Across)
                .Select(k =>
                    outline.ToFrame(
                        outline.Columns * (k % Across + 1.0) / (Across + 1),
                        outline.Rows * (k / Across + 1.0) / (Across + 1)
                    )
                ),
        ];
        white = Numerics.Quantile(Levels(whiteSurvey), 0.75);
    }

    public void Check(Pattern pattern, Survey? survey = null)
    {
        var frame = capture[pattern];
        var levels = Levels(survey ?? new Survey(frame));
        var (level, ratio) = (Numerics.Quantile(levels, 0.5), FrameChecks.ExposureRatio(frame, capture[Pattern.White]));
        if (pattern == Pattern.Dust)
        {
            if (level > 0.5 * white)
            {
                throw new CaptureException(FrameRefusals.DustFrameLit);
            }
            return;
        }
        if (pattern != Pattern.Black && Numerics.Quantile(levels, 0.95) < Dark * white)
        {
            // A dark colour frame may be a dead channel, which only the stripes can tell.
            if (Stripes.Colours.Contains(pattern))
            {
                return;
            }

            throw FrameChecks.WrongPattern(pattern);
        }
        var litBlack = BrightestBlack * Math.Min(white * (ratio ?? 2), 2.0 * frame.FullScale);
        var astray =
            levels.Count(value =>
                pattern == Pattern.Black ? value > litBlack : value < Dimmest * level || value > Brightest * level
            ) / (double)levels.Length;
        if (
            pattern == Pattern.Black
                ? astray > 0.95
                : level < Dark * white && Numerics.Quantile(levels, 0.85) < Dark * white
        )
        {
            throw FrameChecks.WrongPattern(pattern);
        }
        if (astray > LeastArea)
        {
            throw new GrossFaultException(DefectKind.AbnormalDisplay, DefectDetails.PatternNotShown(pattern, astray));
        }
        if (pattern != Pattern.Black)
        {
            FrameChecks.CheckExposure(pattern, level / frame.FullScale);
        }
        // Level 128 is 22 % of white at gamma 2.2, and within these bounds from gamma 1 to 3.5.
        if (pattern == Pattern.Gray && level / white / ratio is < 0.08 or > 0.55)
        {
            throw FrameChecks.WrongPattern(pattern);
        }
    }

    private float[] Levels(Survey survey) =>
        Array.ConvertAll(places, place =>
            survey.Means.At((float)(place.X / survey.Step - 0.5), (float)(place.Y / survey.Step - 0.5)) - offset
        );
}
