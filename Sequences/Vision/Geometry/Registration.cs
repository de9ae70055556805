namespace TestStation.Vision;

/// <summary>Ties the frames to the display's pixel grid: first by the lit edges, then by the grid's dots, last by the stripes themselves.</summary>
internal sealed class Registration
{
    // Below these, a stripe's light cannot be told from its neighbours', nor the smallest limit from the blur.
    private const double LeastScale = 2.2, LeastPixelsPerLimit = 2.5, MostBlur = 0.45, LimitsPerBlur = 2.8;
    private const double ShapeTolerance = 0.03;
    private readonly Surface blur;

    public Registration(Capture capture, LitArea area, Recipe recipe, float offset, List<string> notes)
    {
        var panel = recipe.Panel;
        var map = Outline(capture, area, recipe, offset);
        var needed = Math.Max(LeastScale, LeastPixelsPerLimit * panel.PitchMm / recipe.Criteria.SmallestSpotMm);
        if (map.Scale < needed)
        {
            throw new CaptureException($"Too few camera pixels: {map.Scale:0.0} to a display pixel, where the limit of {recipe.Criteria.SmallestSpotMm} mm needs {needed:0.0}; "
                + $"move closer or use a camera that gives the active area {Math.Ceiling(needed * panel.Columns)} × {Math.Ceiling(needed * panel.Rows)} pixels");
        }
        Stripes = new Stripes(capture, map, offset);
        var sharpEnough = Math.Min(MostBlur, recipe.Criteria.SmallestSpotMm / LimitsPerBlur / panel.PitchMm);
        if (Stripes.AnyLit && Lattice.BlurOf(Stripes.Depth) > sharpEnough)
        {
            // Stripes of another pitch are as invisible to the probes as blurred ones.
            throw Period.Near(capture[Pattern.Green], area.Centre) is double period && Math.Abs(period / map.Scale - 1) > 0.08
                ? WrongPart(recipe)
                : OutOfFocus();
        }
        Shares = Stripes.Check();

        var gridded = capture.Has(Pattern.Grid) ? GridDots.Fit(map, capture[Pattern.Grid], offset) : null;
        GridIsWrong = capture.Has(Pattern.Grid) && gridded is null;
        var reversed = Stripes.Reversed;
        if (capture.Rotation is null && reversed && !(gridded is not null && Apart(map, gridded) < 0.5))
        {
            map = map.UpsideDown();
            gridded = gridded is null ? null : GridDots.Fit(map, capture[Pattern.Grid], offset);
            reversed = false;
            if (gridded is null && capture[Pattern.Red].Colour is null)
            {
                notes.Add("No rotation is given, so the module was set upright by the order of its stripes; swapped red and blue would go unseen.");
            }
        }
        if (reversed && gridded is not null && Apart(map, gridded) > 0.5 && GridDots.Fit(map.UpsideDown(), capture[Pattern.Grid], offset) is { } turned
            && Apart(map.UpsideDown(), turned) < 0.5)
        {
            throw new CaptureException("The module is upside down; turn it in the nest, or add 180 to the camera's rotation");
        }

        (Map, var shift, blur, var locked) = Lattice.Lock(gridded ?? map, capture[Pattern.Green], capture[Pattern.White], offset);
        if (Lattice.Places(Map, 3).Any(place => BlurAt(place.U, place.V) > 1.1 * sharpEnough))
        {
            throw OutOfFocus();
        }
        if (!locked)
        {
            throw WrongPart(recipe);
        }
        // A dead edge stretches the outline, which also moves the green stripes off centre, but not evenly.
        var greenIsElsewhere = Lattice.Places(Map, 3).All(place => Math.Abs(Map.ValueOf(shift, place.U, place.V)) is > 0.2 and < 0.47);
        var hues = Stripes.Colours.Select(pattern => capture[pattern].Colour).ToArray();
        if (reversed || greenIsElsewhere || hues.Index().Any(hue => hue.Item is { } shares && shares[hue.Index] < shares.Max()))
        {
            throw new GrossFaultException(DefectKind.AbnormalDisplay, "the colours are swapped");
        }
    }

    public PanelMap Map { get; }

    public Stripes Stripes { get; }

    /// <summary>Of red, green and blue in white, as this camera sees them.</summary>
    public double[] Shares { get; }

    /// <summary>There is a grid frame, and it shows no grid. An abnormal display would explain that.</summary>
    public bool GridIsWrong { get; }

    /// <summary>The sigma of the lens's blur, in display pixels.</summary>
    public double BlurAt(double u, double v) => Math.Max(0.05, Map.ValueOf(blur, u, v));

    private static double Apart(PanelMap a, PanelMap b) =>
        a.ToFrame(a.Columns / 2.0, a.Rows / 2.0).DistanceTo(b.ToFrame(a.Columns / 2.0, a.Rows / 2.0)) / a.Scale;

    private static CaptureException OutOfFocus() => new("The camera is out of focus; focus it until the sub-pixel stripes show across the whole module");

    private static CaptureException WrongPart(Recipe recipe) =>
        new($"The lit area is not the {recipe.Panel.Columns} × {recipe.Panel.Rows} pixels of {recipe.Part}; check the recipe, and that nothing hides part of the module");

    private static PanelMap Outline(Capture capture, LitArea area, Recipe recipe, float offset)
    {
        var (columns, rows) = (recipe.Panel.Columns, recipe.Panel.Rows);
        (double Columns, double Rows) Sides(int turns) => turns % 2 == 0 ? (area.Width, area.Height) : (area.Height, area.Width);
        bool Fits(int turns) => Math.Abs(Sides(turns).Columns / Sides(turns).Rows * rows / columns - 1) < ShapeTolerance;
        double Striping(PanelMap map) => Lattice.Probe(map, columns / 2.0, rows / 2.0, capture[Pattern.Green], offset).Across.Magnitude;
        int[] allowed = capture.Rotation is int degrees ? [degrees / 90] : [0, 1];
        var fitting = Array.FindAll([0, 1, 2, 3], turns => Fits(turns) && (allowed.Contains(turns) || allowed.Contains((turns + 1) % 4)))
            .Select(turns => (Turns: turns, Map: area.ToMap(columns, rows, turns))).ToList();
        var best = fitting.Count == 0 ? default : fitting.MaxBy(choice => Striping(choice.Map) * (allowed.Contains(choice.Turns) ? 2 : 1));
        if (best.Map is not null && allowed.Contains(best.Turns))
        {
            return best.Map;
        }
        if (best.Map is not null && (Striping(best.Map) > 0.02 || Fits(allowed[0])))
        {
            throw new CaptureException($"The module lies a quarter turn from the rotation of {capture.Rotation}° that is given; correct the rotation");
        }
        // Where one side has the right number of pixels and the other too few, this is the right part, partly dark.
        var period = Period.Near(capture[Pattern.Green], area.Centre) ?? throw OutOfFocus();
        var shares = allowed.Select(turns => new[] { Sides(turns).Columns / period / columns, Sides(turns).Rows / period / rows });
        throw shares.Any(share => Math.Abs(share.Max() - 1) < ShapeTolerance)
            ? new GrossFaultException(DefectKind.AbnormalDisplay, "part of the screen stays dark")
            : WrongPart(recipe);
    }
}
