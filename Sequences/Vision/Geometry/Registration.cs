namespace TestStation.Vision;

/// <summary>Ties the frames to the display's pixel grid: from the outline, by the grid's dots and then by the stripes themselves.</summary>
internal sealed class Registration
{
    // Beyond these, a stripe's light cannot be told from its neighbours', nor the smallest limit from the blur.
    private const double MostBlur = 0.45,
        LimitsPerBlur = 2.8;
    private readonly Surface blur;

    public Registration(Capture capture, PanelMap map, Recipe recipe, float offset, List<Message> remarks)
    {
        var panel = recipe.Panel;
        Stripes = new Stripes(capture, map, offset);
        var sharpEnough = Math.Min(MostBlur, recipe.Criteria.SmallestSpotMm / LimitsPerBlur / panel.PitchMm);
        if (Stripes.AnyLit && Lattice.BlurOf(Stripes.Depth) > sharpEnough)
        {
            // Stripes of another pitch are as invisible to the probes as blurred ones.
            throw Period.Near(capture[Pattern.Green], map.ToFrame(panel.Columns / 2.0, panel.Rows / 2.0))
                is double period
            && Math.Abs(period / map.Scale - 1) > 0.08
                ? Outline.WrongPart(recipe)
                : Outline.OutOfFocus();
        }
        Shares = Stripes.Check();

        var gridded = capture.Has(Pattern.Grid) ? GridDots.Fit(map, capture[Pattern.Grid], offset) : null;
        if (capture.Has(Pattern.Grid) && gridded is null)
        {
            throw FrameChecks.WrongPattern(Pattern.Grid);
        }
        var reversed = Stripes.Reversed;
        if (capture.Rotation is null && reversed && !(gridded is not null && Apart(map, gridded) < 0.5))
        {
            map = map.UpsideDown();
            gridded = gridded is null ? null : GridDots.Fit(map, capture[Pattern.Grid], offset);
            reversed = false;
            if (gridded is null && capture[Pattern.Red].Colour is null)
            {
                remarks.Add(InspectionRemarks.NoRotation);
            }
        }
        if (
            reversed
            && gridded is not null
            && Apart(map, gridded) > 0.5
            && GridDots.Fit(map.UpsideDown(), capture[Pattern.Grid], offset) is { } turned
            && Apart(map.UpsideDown(), turned) < 0.5
        )
        {
            throw new CaptureException(FrameRefusals.UpsideDown);
        }

        (Map, var shift, blur, var locked) = Lattice.Lock(
            gridded ?? map,
            capture[Pattern.Green],
            capture[Pattern.White],
            offset
        );
        if (Lattice.Places(Map, 3).Any(place => BlurAt(place.U, place.V) > 1.1 * sharpEnough))
        {
            throw Outline.OutOfFocus();
        }
        if (!locked)
        {
            throw Outline.WrongPart(recipe);
        }
        // A dead edge stretches the outline, which also moves the green stripes off centre, but not evenly.
        var greenIsElsewhere = Lattice
            .Places(Map, 3)
            .All(place => Math.Abs(Map.ValueOf(shift, place.U, place.V)) is > 0.2 and < 0.47);
        var hues = Stripes.Colours.Select(pattern => capture[pattern].Colour).ToArray();
        if (
            reversed
            || greenIsElsewhere
            || hues.Index().Any(hue => hue.Item is { } shares && shares[hue.Index] < shares.Max())
        )
        {
            throw new GrossFaultException(DefectKind.AbnormalDisplay, DefectDetails.ColoursSwapped);
        }
    }

    public PanelMap Map { get; }

    public Stripes Stripes { get; }

    /// <summary>Of red, green and blue in white, as this camera sees them.</summary>
    public double[] Shares { get; }

    /// <summary>The sigma of the lens's blur, in display pixels.</summary>
    public double BlurAt(double u, double v) => Math.Max(0.05, Map.ValueOf(blur, u, v));

    private static double Apart(PanelMap a, PanelMap b) =>
        a.ToFrame(a.Columns / 2.0, a.Rows / 2.0).DistanceTo(b.ToFrame(a.Columns / 2.0, a.Rows / 2.0)) / a.Scale;
}
