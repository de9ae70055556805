namespace TestStation.Vision;

/// <summary>A first map from the lit edges alone, once they are known to be this part's, and large enough in the frame.</summary>
internal static class Outline
{
    private const double LeastScale = 2.2,
        LeastPixelsPerLimit = 2.5,
        ShapeTolerance = 0.03;

    public static PanelMap Of(Capture capture, LitArea area, Recipe recipe, float offset)
    {
        var map = Orient(capture, area, recipe, offset);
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

    private static PanelMap Orient(Capture capture, LitArea area, Recipe recipe, float offset)
    {
        var (columns, rows) = (recipe.Panel.Columns, recipe.Panel.Rows);
        (double Columns, double Rows) Sides(int turns) =>
            turns % 2 == 0 ? (area.Width, area.Height) : (area.Height, area.Width);
        bool Fits(int turns) =>
            Math.Abs(Sides(turns).Columns / Sides(turns).Rows * rows / columns - 1) < ShapeTolerance;
        double Striping(PanelMap map) =>
            Lattice.Probe(map, columns / 2.0, rows / 2.0, capture[Pattern.Green], offset).Across.Magnitude;
        int[] allowed = capture.Rotation is int degrees ? [degrees / 90] : [0, 1];
        var fitting = Array
            .FindAll([0, 1, 2, 3], turns =>
                Fits(turns) && (allowed.Contains(turns) || allowed.Contains((turns + 1) % 4))
            )
            .Select(turns => (Turns: turns, Map: area.ToMap(columns, rows, turns)))
            .ToList();
        var best =
            fitting.Count == 0
                ? default
                : fitting.MaxBy(choice => Striping(choice.Map) * (allowed.Contains(choice.Turns) ? 2 : 1));
        if (best.Map is not null && allowed.Contains(best.Turns))
        {
            return best.Map;
        }
        if (best.Map is not null && (Striping(best.Map) > 0.02 || Fits(allowed[0])))
        {
            throw new CaptureException(FrameRefusals.QuarterTurn(capture.Rotation));
        }
        // Where one side has the right number of pixels and the other too few, this is the right part, partly dark.
        var period = Period.Near(capture[Pattern.Green], area.Centre) ?? throw OutOfFocus();
        var shares = allowed.Select(turns =>
            new[] { Sides(turns).Columns / period / columns, Sides(turns).Rows / period / rows }
        );
        if (shares.Any(share => Math.Abs(share.Max() - 1) < ShapeTolerance))
        {
            throw new GrossFaultException(DefectKind.AbnormalDisplay, DefectDetails.ScreenPartlyDark);
        }

        throw WrongPart(recipe);
    }
}
