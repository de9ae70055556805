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

    private readonly Plane sent;
    private readonly List<Point> cells;
    private readonly float[] changes;

    public CrosstalkGauge(SeenPicture picture, PanelFrames frames)
    {
        var white = frames.White.Map.Background;
        var gray = frames.Fields[0].Cells;
        sent = picture.Sent.Light;
        cells = picture.Sent.Patches.GetValueOrDefault(Rgb.MidGray) ?? [];
        changes = new float[cells.Count];
        for (var i = 0; i < changes.Length; i++)
        {
            var cell = cells[i];
            var light = picture.Light[cell.X, cell.Y] * white.At(cell.X + 0.5f, cell.Y + 0.5f);
            changes[i] = light / MathF.Max(gray[cell.X, cell.Y], 1);
        }
    }

    /// <returns>The greatest change, as a share of the gray; none if the picture has no free lines beside its boxes.</returns>
    public Shadow? Measure()
    {
        if (cells.Count == 0)
        {
            return null;
        }

        var columnLoads = LoadsOf(new Axis(sent, isRow: false));
        var rowLoads = LoadsOf(new Axis(sent, isRow: true));
        var reference = MedianWhere(cell => IsFree(columnLoads, cell.X) && IsFree(rowLoads, cell.Y));
        List<Shadow> shadows = [];
        foreach (var sign in (ReadOnlySpan<int>)[1, -1])
        {
            var inColumns = MedianWhere(cell => IsLoaded(columnLoads, cell.X, sign) && IsFree(rowLoads, cell.Y));
            var inRows = MedianWhere(cell => IsLoaded(rowLoads, cell.Y, sign) && IsFree(columnLoads, cell.X));
            if (inColumns / reference - 1 is double down)
            {
                shadows.Add(new Shadow(AlongRows: false, down));
            }

            if (inRows / reference - 1 is double across)
            {
                shadows.Add(new Shadow(AlongRows: true, across));
            }
        }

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

    private double? MedianWhere(Func<Point, bool> isWanted)
    {
        var wanted = changes.Where((_, i) => isWanted(cells[i])).ToArray();
        return wanted.Length == 0 ? null : Numerics.Quantile(wanted, 0.5);
    }

    private sealed record Loads(float[] ByLine, float Least, float Most);
}

/// <param name="Change">As a share of the gray.</param>
internal sealed record Shadow(bool AlongRows, double Change);
