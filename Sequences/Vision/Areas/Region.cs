using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>The part of a map round one peak that is above half of it.</summary>
/// <param name="Entries">Indices into the map.</param>
internal sealed record Region(float Peak, Moments2 Shape, List<int> Entries)
{
    /// <summary>
    /// Round each peak and pit beyond a level, the highest first. The skirt of a higher one is no region.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    public static List<Region> FindAll(Plane map, float least)
    {
        var values = map.Values;
        List<int> peaks = [];
        for (var i = 0; i < values.Length; i++)
        {
            if (MathF.Abs(values[i]) > least)
            {
                peaks.Add(i);
            }
        }

        if (peaks.Count == 0)
        {
            return [];
        }

        peaks.Sort((a, b) => MathF.Abs(values[b]).CompareTo(MathF.Abs(values[a])));
        var owners = new int[values.Length];
        List<Region> regions = [];
        foreach (var peak in peaks)
        {
            if (owners[peak] == 0 && Grow(map, owners, peak) is { } region)
            {
                regions.Add(region);
            }
        }

        return regions;
    }

    /// <summary>The mean of this part of any map of the same size.</summary>
    public double MeanOf(Plane map) => Entries.Average(entry => (double)map.Values[entry]);

    /// <param name="entryMm">From one entry of the map to the next.</param>
    public Defect ToDefect(DefectKind kind, double entryMm)
    {
        var size = Shape.Ellipse;
        var x = (Shape.X + 0.5) * entryMm;
        var y = (Shape.Y + 0.5) * entryMm;
        return new Defect(kind, x, y, size.Long * entryMm, size.Short * entryMm)
        {
            AngleDegrees = double.RadiansToDegrees(Shape.Angle),
            Uncertainty = new Uncertainty(entryMm, entryMm),
        };
    }

    /// <param name="owners">For each entry, one more than the index of the peak that it belongs to.</param>
    /// <returns>None if it runs into another region.</returns>
    [MethodImpl(Numerics.Hot)]
    private static Region? Grow(Plane map, int[] owners, int peak)
    {
        var height = map.Values[peak];
        var shape = new Moments2();
        var isSkirt = false;
        List<int> entries = [peak];
        owners[peak] = peak + 1;
        for (var i = 0; i < entries.Count; i++)
        {
            var column = entries[i] % map.Width;
            var row = entries[i] / map.Width;
            shape.Add(column, row);
            for (var y = Math.Max(row - 1, 0); y <= Math.Min(row + 1, map.Height - 1); y++)
            {
                for (var x = Math.Max(column - 1, 0); x <= Math.Min(column + 1, map.Width - 1); x++)
                {
                    var next = y * map.Width + x;
                    if (map.Values[next] / height < 0.5f || owners[next] == peak + 1)
                    {
                        continue;
                    }

                    if (owners[next] != 0)
                    {
                        isSkirt = true;
                        continue;
                    }

                    owners[next] = peak + 1;
                    entries.Add(next);
                }
            }
        }

        return isSkirt ? null : new Region(height, shape, entries);
    }
}
