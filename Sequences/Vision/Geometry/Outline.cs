namespace TestStation.Vision;

/// <summary>A first map from the lit edges alone, once they are known to be this part's, and large enough in the frame.</summary>
internal static class Outline
{
    private const double LeastScale = 2.2,
        LeastPixelsPerLimit = 2.5,
        ShapeTolerance = 0.03;

    public static PanelMap Of(Capture capture, LitArea area, Recipe recipe, float offset)
    {
        var (panel, map) = (recipe.Panel, Orient(capture, area, recipe, offset));
        var needed = Math.Max(LeastScale, LeastPixelsPerLimit * panel.PitchMm / recipe.Criteria.SmallestSpotMm);
        return map.Scale >= needed
            ? map
            : throw new CaptureException(
                $"Too few camera pixels: {map.Scale:0.0} to a display pixel, where the limit of {recipe.Criteria.SmallestSpotMm} mm needs {needed:0.0}; "
                    + $"move closer or use a camera that gives the active area {Math.Ceiling(needed * panel.Columns)} × {Math.Ceiling(needed * panel.Rows)} pixels"
            );
    }

    public static CaptureException OutOfFocus() =>
        new("The camera is out of focus; focus it until the sub-pixel stripes show across the whole module");

    public static CaptureException WrongPart(Recipe recipe) =>
        new(
            $"The lit area is not the {recipe.Panel.Columns} × {recipe.Panel.Rows} pixels of {recipe.Part}; check the recipe, and that nothing hides part of the module"
        );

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
            throw new CaptureException(
                $"The module lies a quarter turn from the rotation of {capture.Rotation}° that is given; correct the rotation"
            );
        }
        // Where one side has the right number of pixels and the other too few, this is the right part, partly dark.
        var period = Period.Near(capture[Pattern.Green], area.Centre) ?? throw OutOfFocus();
        var shares = allowed.Select(turns =>
            new[] { Sides(turns).Columns / period / columns, Sides(turns).Rows / period / rows }
        );
        throw shares.Any(share => Math.Abs(share.Max() - 1) < ShapeTolerance)
            ? new GrossFaultException(DefectKind.AbnormalDisplay, "part of the screen stays dark")
            : WrongPart(recipe);
    }
}
