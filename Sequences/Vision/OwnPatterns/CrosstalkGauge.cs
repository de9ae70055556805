using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Measures how a box changes the gray ground in the rows and the columns that run through it.</summary>
/// <remarks>
/// Each cell of the ground is compared with the plain gray frame. What the lines that meet no box gain is the lens's
/// flare, or the exposure, and is taken off.
/// </remarks>
internal sealed class CrosstalkGauge
{
    // A line counts as loaded from this share of the greatest load of its sign, and as free below the second.
    private const float LoadedShare = 0.5f;
    private const float FreeShare = 0.02f;

    // A shorter stretch would be mostly the lens's glare round the box, and a median of fewer cells mostly noise.
    private const int Stretches = 10;
    private const int FewestCells = 30;

    private static readonly int[] Signs = [1, -1];

    private readonly Plane sent;
    private readonly List<Point> cells;
    private readonly float[] changes;

    public CrosstalkGauge(SeenPicture picture, PanelFrames frames)
    {
        var white = frames.White.Map.Background;
        var gray = frames.Fields[0].Cells;
        var black = frames.Black.Map.Background;
        var blackScale = frames.BlackScaleFor(frames.Capture[Pattern.Gray]);
        sent = picture.Sent.Light;
        cells = picture.Sent.Patches.GetValueOrDefault(Rgb.MidGray) ?? [];
        changes = new float[cells.Count];
        for (var i = 0; i < changes.Length; i++)
        {
            var cell = cells[i];
            var light = picture.Light[cell.X, cell.Y] * white.At(cell.X + 0.5f, cell.Y + 0.5f);
            var plain = gray[cell.X, cell.Y] - blackScale * black.At(cell.X + 0.5f, cell.Y + 0.5f);
            changes[i] = light / MathF.Max(plain, 1);
        }
    }

    /// <returns>
    /// The greatest change, as a share of the gray; none if the picture has no free lines beside its boxes.
    /// </returns>
    public Shadow? Measure()
    {
        if (cells.Count == 0)
        {
            return null;
        }

        var shadows = ShadowsAlong(isRow: false).Concat(ShadowsAlong(isRow: true));
        return shadows.MaxBy(shadow => Math.Abs(shadow.Change));
    }

    private static bool IsFree(Loads loads, int line) =>
        MathF.Abs(loads.ByLine[line]) <= FreeShare * MathF.Max(loads.Most, -loads.Least);

    private static bool IsLoaded(Loads loads, int line, int sign) =>
        !IsFree(loads, line)
        && loads.ByLine[line] / (sign > 0 ? loads.Most : loads.Least) > LoadedShare
        && sign * loads.ByLine[line] > 0;

    /// <summary>By how much each line's light differs from that of a line of plain ground.</summary>
    private Loads LoadsOf(Axis axis)
    {
        var ground = sent[cells[0].X, cells[0].Y];
        var loads = new float[axis.Lines];
        for (var line = 0; line < axis.Lines; line++)
        {
            for (var along = 0; along < axis.Length; along++)
            {
                loads[line] += axis[line, along] - ground;
            }
        }

        return new Loads(loads, loads.Min(), loads.Max());
    }

    /// <summary>Stretch by stretch along the lines, since a shadow may fade with its distance from the box.</summary>
    private IEnumerable<Shadow> ShadowsAlong(bool isRow)
    {
        var axis = new Axis(sent, isRow);
        var loads = LoadsOf(axis);
        int LineOf(int i) => isRow ? cells[i].Y : cells[i].X;
        int StretchOf(int i) => (isRow ? cells[i].X : cells[i].Y) * Stretches / axis.Length;

        foreach (var stretch in Enumerable.Range(0, cells.Count).GroupBy(StretchOf))
        {
            var reference = MedianOf(stretch.Where(i => IsFree(loads, LineOf(i))));
            foreach (var sign in Signs)
            {
                var loaded = MedianOf(stretch.Where(i => IsLoaded(loads, LineOf(i), sign)));
                if (loaded / reference - 1 is double change)
                {
                    yield return new Shadow(isRow, change);
                }
            }
        }
    }

    private double? MedianOf(IEnumerable<int> indices)
    {
        var values = indices.Select(i => changes[i]).ToArray();
        return values.Length < FewestCells ? null : Numerics.Quantile(values, 0.5);
    }

    private sealed record Loads(float[] ByLine, float Least, float Most);
}

/// <param name="Change">As a share of the gray.</param>
internal sealed record Shadow(bool AlongRows, double Change);
