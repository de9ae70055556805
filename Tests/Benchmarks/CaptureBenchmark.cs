using BenchmarkDotNet.Attributes;
using TestStation.Simulator;
using TestStation.Support;
using TestStation.Vision;

namespace TestStation.Benchmarks;

/// <summary>
/// Eight frames of one simulated module, fresh for each run because the analysis repairs hot pixels in place.
/// </summary>
public abstract class CaptureBenchmark
{
    // What the simulated camera sees round the panel: a fixed width, and a share of the longer side.
    private const double MarginMm = 2;
    private const double MarginShare = 0.04;

    private protected Studio Studio { get; private set; } = null!;

    private protected Dictionary<Pattern, byte[]> Pixels { get; private set; } = null!;

    protected Capture Frames { get; set; } = null!;

    [IterationCleanup]
    public void DropFrames() => Frames.Dispose();

    [GlobalCleanup]
    public void CloseStudio() => Studio.Dispose();

    protected void Photograph(string part, double megapixels, int specks)
    {
        var recipe = Parts.Recipe(part);
        Studio = new Studio(recipe, MagnificationFor(recipe.Panel, megapixels));

        var random = new Random(1);
        List<Flaw> flaws = [];
        for (var i = 0; i < specks; i++)
        {
            flaws.Add(RandomSpeck(recipe.Panel, random));
        }

        Pixels = Studio.Pixels(seed: 1, flaws);
    }

    protected Verdict Judge()
    {
        var recipe = Studio.Recipe;
        var defects = CaptureInspector.Inspect(Frames, recipe, Studio.Calibration).Defects;
        return Grader.Grade(recipe.Criteria, recipe.Panel, defects).Verdict;
    }

    /// <summary>The camera pixels a display pixel, along one side, that give a frame of this size.</summary>
    private static double MagnificationFor(Panel panel, double megapixels)
    {
        var margin = MarginMm / panel.PitchMm + MarginShare * Math.Max(panel.Columns, panel.Rows);
        return Math.Sqrt(megapixels * 1e6 / (panel.Columns + margin) / (panel.Rows + margin));
    }

    private static Flaw RandomSpeck(Panel panel, Random random)
    {
        var xMm = random.Between(1, panel.WidthMm - 1);
        var yMm = random.Between(1, panel.HeightMm - 1);
        return new Flaw(FlawKind.DarkSpot, xMm, yMm, LengthMm: 0.17, WidthMm: 0.15, Strength: 0.9);
    }
}
