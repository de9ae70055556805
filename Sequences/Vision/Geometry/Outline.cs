namespace TestStation.Vision;

/// <summary>
/// A first map from the lit edges alone, once they are known to be this part's, and large enough in the frame.
/// </summary>
internal sealed class Outline
{
    // Camera pixels to a display pixel. Below two the stripes alias, and cannot serve as a ruler.
    private const double LeastScale = 2.2;

    // Camera pixels across the smallest spot that the recipe counts.
    private const double LeastPixelsPerLimit = 2.5;

    // By how much a tilted camera may change the ratio of the sides.
    private const double ShapeTolerance = 0.03;

    // Stripes this deep are really there; probing across them the wrong way gives less.
    private const double LeastStriping = 0.02;

    // A turn that was not expected is believed only where it shows the stripes this many times as clearly.
    private const double ExpectedTurnWeight = 2;

    private readonly Capture capture;
    private readonly LitArea area;
    private readonly Recipe recipe;
    private readonly float offset;

    /// <summary>Quarter turns clockwise. Which way up the module lies is left to the stripes and the grid.</summary>
    private readonly int[] expectedTurns;

    private Outline(Capture capture, LitArea area, Recipe recipe, float offset)
    {
        this.capture = capture;
        this.area = area;
        this.recipe = recipe;
        this.offset = offset;
        expectedTurns = capture.Rotation is int degrees ? [degrees / 90] : [0, 1];
    }

    private int Columns => recipe.Panel.Columns;

    private int Rows => recipe.Panel.Rows;

    public static PanelMap Of(Capture capture, LitArea area, Recipe recipe, float offset)
    {
        var map = new Outline(capture, area, recipe, offset).Orient();
        var needed = Math.Max(LeastScale, LeastPixelsPerLimit * recipe.Panel.PitchMm / recipe.Criteria.SmallestSpotMm);
        var hasEnoughPixels = map.Scale >= needed;
        if (!hasEnoughPixels)
        {
            throw new CaptureException(FrameRefusals.TooFewPixels(recipe, map.Scale, needed));
        }

        return map;
    }

    public static CaptureException OutOfFocus() => new(FrameRefusals.OutOfFocus);

    public static CaptureException WrongPart(Recipe recipe) => new(FrameRefusals.WrongPart(recipe));

    private PanelMap Orient()
    {
        var best = Choices().MaxBy(choice => choice.Striping * (choice.IsExpected ? ExpectedTurnWeight : 1));
        if (best is { IsExpected: true })
        {
            return best.Map;
        }

        if (best is not null && (best.Striping > LeastStriping || HasPartsShape(expectedTurns[0])))
        {
            throw new CaptureException(FrameRefusals.QuarterTurn(capture.Rotation));
        }

        if (IsPartlyDark())
        {
            throw new GrossFaultException(DefectKind.AbnormalDisplay, DefectDetails.ScreenPartlyDark);
        }

        throw WrongPart(recipe);
    }

    /// <summary>The expected turns and those a quarter short of them, where they give the part's shape.</summary>
    private IEnumerable<Choice> Choices()
    {
        for (var turns = 0; turns < 4; turns++)
        {
            var isExpected = expectedTurns.Contains(turns);
            var isQuarterShort = expectedTurns.Contains((turns + 1) % 4);
            if ((isExpected || isQuarterShort) && HasPartsShape(turns))
            {
                var map = area.ToMap(Columns, Rows, turns);
                var probe = Lattice.Probe(map, Columns / 2.0, Rows / 2.0, capture[Pattern.Green], offset);
                yield return new Choice(map, isExpected, probe.Across.Magnitude);
            }
        }
    }

    private bool HasPartsShape(int turns)
    {
        var (width, height) = UprightSides(turns);
        return Math.Abs(width / height * Rows / Columns - 1) < ShapeTolerance;
    }

    /// <summary>
    /// Where one side has the right number of pixels and the other too few, this is the right part, partly dark.
    /// </summary>
    private bool IsPartlyDark()
    {
        var period = Period.Near(capture[Pattern.Green], area.Centre) ?? throw OutOfFocus();
        return expectedTurns.Any(turns =>
        {
            var (width, height) = UprightSides(turns);
            var fullerShare = Math.Max(width / period / Columns, height / period / Rows);
            return Math.Abs(fullerShare - 1) < ShapeTolerance;
        });
    }

    /// <summary>In camera pixels.</summary>
    private (double Width, double Height) UprightSides(int turns) =>
        turns % 2 == 0 ? (area.Width, area.Height) : (area.Height, area.Width);

    /// <param name="Striping">How deep the green stripes are, if they run as this map has it.</param>
    private sealed record Choice(PanelMap Map, bool IsExpected, double Striping);
}
