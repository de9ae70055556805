using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Finds rows and columns that are dead or stuck, and takes them out of the maps so that they hide nothing else.</summary>
internal sealed class MissingLines(double cellMm)
{
    // The outermost cells lose light to the blur, so only a gross change counts there.
    private const float LeastAtEdge = 0.45f;
    private readonly List<(bool IsRow, int First, int Last, Pattern Pattern, bool Bright, double LengthMm)> found = [];

    public IEnumerable<Defect> Defects =>
        found.Select(line =>
        {
            var across = (line.First + line.Last + 1) / 2.0 * cellMm;
            var along = line.LengthMm / 2;
            var width = (line.Last - line.First + 1) * cellMm;
            return new Defect(
                DefectKind.MissingLine,
                line.IsRow ? along : across,
                line.IsRow ? across : along,
                line.LengthMm,
                width
            )
            {
                AngleDegrees = line.IsRow ? 0 : 90,
                SeenOn = line.Pattern,
                Detail = DefectDetails.MissingLines(line.IsRow, line.First, line.Last, isStuckOn: line.Bright),
            };
        });

    /// <summary>A line that is open part of the way: straight along the grid, one pixel thin, and running out to an edge.</summary>
    public static bool IsBrokenLine(Blob blob, Plane map)
    {
        const int Shortest = 12,
            Thickest = 3;
        var box = blob.Box;
        return (
                box.Width <= Thickest
                && box.Height >= Shortest
                && (box.Top == 0 || box.Bottom == map.Height)
                && IsEven(blob, box.Height, cell => cell / map.Width)
            )
            || (
                box.Height <= Thickest
                && box.Width >= Shortest
                && (box.Left == 0 || box.Right == map.Width)
                && IsEven(blob, box.Width, cell => cell % map.Width)
            );
    }

    /// <summary>Whether the blob is so near a missing line that it may be no more than the line's pull on the background.</summary>
    public bool Disturb(Blob blob, int cells) =>
        found.Exists(line =>
            (line.IsRow ? blob.Box.Top : blob.Box.Left) <= line.Last + cells
            && (line.IsRow ? blob.Box.Bottom : blob.Box.Right) > line.First - cells
        );

    [MethodImpl(Numerics.Hot)]
    public void Take(ContrastMap map)
    {
        var plane = map.Contrast;
        var (rows, columns) = (new float[plane.Height], new float[plane.Width]);
        for (var y = 0; y < plane.Height; y++)
        {
            rows[y] = Rows.Add(columns, plane.Row(y));
        }
        var (deadRows, deadColumns) = (Level(map, rows, isRow: true), Level(map, columns, isRow: false));
        deadRows.ForEach(y => plane.Row(y).Clear());
        for (var y = 0; y < plane.Height; y++)
        {
            deadColumns.ForEach(x => plane[x, y] = 0);
        }
    }

    // A scratch that happens to lie along the grid wanders; a driven line covers the same cells all the way.
    private static bool IsEven(Blob blob, int length, Func<int, int> stationOf) =>
        blob.Cells.CountBy(stationOf).CountBy(station => station.Value).Max(thickness => thickness.Value)
            >= 0.9 * length
        && blob.Cells.Length >= 0.85 * blob.Box.Width * blob.Box.Height;

    /// <summary>Evens out each line that stands off, and gives those that are too far gone for that.</summary>
    [MethodImpl(Numerics.Hot)]
    private List<int> Level(ContrastMap map, float[] sums, bool isRow)
    {
        var plane = map.Contrast;
        var (length, along, across) = isRow ? (plane.Width, 1, plane.Width) : (plane.Height, plane.Width, 1);
        var (medians, values) = (new float[sums.Length], new float[length]);
        List<int> gone = [];
        for (var line = 0; line < sums.Length; line++)
        {
            if (MathF.Abs(sums[line]) < 0.25f * map.Least * length)
            {
                continue;
            }
            for (var i = 0; i < length; i++)
            {
                values[i] = plane.Values[line * across + i * along];
            }
            // What stops part of the way is left in the map, to be found as a blob with its true length.
            var (low, high) = (Numerics.Quantile(values, 0.1), Numerics.Quantile(values, 0.9));
            var median = Numerics.Quantile(values, 0.5);
            if (
                MathF.Abs(median) > map.Threshold
                && MathF.Min(MathF.Abs(low), MathF.Abs(high)) < 0.1f * MathF.Abs(median)
                && line > 0
                && line < sums.Length - 1
            )
            {
                continue;
            }
            medians[line] = median;
            if (MathF.Abs(median) > (map.IsDarkField ? map.Threshold : LeastAtEdge))
            {
                gone.Add(line);
                continue;
            }
            for (var i = 0; i < length; i++)
            {
                ref var cell = ref plane.Values[line * across + i * along];
                cell = map.IsDarkField ? cell - median : (cell - median) / (1 + median);
            }
        }
        bool Stands(int line) =>
            MathF.Abs(medians[line])
            > (
                line < 2 || line >= sums.Length - 2
                    ? MathF.Max(map.IsDarkField ? 0.1f : LeastAtEdge, map.Threshold)
                    : map.Threshold
            );
        for (var line = 0; line < sums.Length && map.Pattern != Pattern.Dust; line++)
        {
            var first = line;
            while (line < sums.Length && Stands(line) && medians[line] > 0 == medians[first] > 0)
            {
                line++;
            }
            if (line > first)
            {
                Record(map.Pattern, isRow, medians, first, --line, length * cellMm);
            }
        }
        return gone;
    }

    private void Record(Pattern pattern, bool isRow, float[] medians, int first, int last, double lengthMm)
    {
        var half = medians[first..(last + 1)].Max(MathF.Abs) / 2;
        var strong = Enumerable.Range(first, last - first + 1).Where(line => MathF.Abs(medians[line]) > half).ToList();
        lock (found)
        {
            if (!found.Exists(known => known.IsRow == isRow && known.First <= last + 1 && known.Last >= first - 1))
            {
                found.Add((isRow, strong[0], strong[^1], pattern, medians[first] > 0, lengthMm));
            }
        }
    }
}
