using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Follows a fibre or scratch along its curve for its length, and gets its width from the light that it takes.</summary>
internal static class LineGauge
{
    /// <returns>None, if it turns out to be no line.</returns>
    [MethodImpl(Numerics.Hot)]
    public static Defect? Measure(ShapeGauge gauge, Patch patch, Moments2 half)
    {
        var (fine, zoom) = (gauge.Fine, gauge.Zoom);
        var start = Array.IndexOf(fine.Values, fine.Values.Max());
        var (_, end) = Walk(fine, 0.15f * gauge.Peak, start);
        var (steps, otherEnd) = Walk(fine, 0.15f * gauge.Peak, end);

        // Cut into stretches by distance from one end; each gives a point of the middle line, and the ridge's height there.
        var stretch = Math.Max(5 * gauge.Blur * zoom, 2 * half.Weight / steps[otherEnd]);
        var count = Math.Max(3, (int)(steps[otherEnd] / stretch));
        var (parts, ridges, whole) = (new Moments2[count], new float[count], new Moments2());
        int PartOf(int index) => (int)((steps[index] - 1L) * count / steps[otherEnd]);
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i] > 0)
            {
                parts[PartOf(i)].Add(i % fine.Width, i / fine.Width, fine.Values[i]);
                whole.Add(i % fine.Width, i / fine.Width, fine.Values[i]);
            }
        }
        if (steps[otherEnd] < 6 || Array.Exists(parts, part => part.Weight == 0))
        {
            return null;
        }
        var path = Array.ConvertAll(parts, part => new Point2d(part.X, part.Y));
        for (var i = 0; i < count; i++)
        {
            ridges[i] = fine.At((float)path[i].X, (float)path[i].Y);
        }
        var ridge = Numerics.Quantile([.. ridges], 0.5);
        var length =
            Overhang(fine, path[0], path[1], MathF.Min(ridge, ridges[0] * 1.2f))
            + Overhang(fine, path[^1], path[^2], MathF.Min(ridge, ridges[^1] * 1.2f));
        for (var i = 1; i < count; i++)
        {
            length += path[i].DistanceTo(path[i - 1]);
        }
        // A line that fades in and out is still one line, as long as its pieces reach.
        var broken =
            whole.Weight < 0.6 * zoom * zoom * patch.Contrast.Values.Sum()
            && half.Ellipse.Long * Math.Sqrt(0.75) > length;
        length = (broken ? half.Ellipse.Long * Math.Sqrt(0.75) : length) / zoom;

        // Thinner than the blur, a line has no measurable profile, and is taken to be opaque.
        var opaque = Math.Max(patch.Contrast.Values.Sum() / length, 0.01);
        var shaped = Numerics.Invert(
            width => width / (2 * Numerics.Phi((float)(width / (2 * gauge.Blur))) - 1),
            opaque / Math.Max(ridge, 1e-4),
            0.01,
            length
        );
        var width = shaped > 5 * gauge.Blur || (shaped > 2.5 * gauge.Blur && opaque < 0.6 * shaped) ? shaped : opaque;
        if (length < 2 * width)
        {
            return null;
        }
        var line = gauge.Place(DefectKind.Line, broken ? half : whole, length, width);

        // Along the rows or stripes it lies on open aperture or on black matrix all the way, and reads wide or narrow.
        var sweep = Math.Min(
            Math.Abs(Math.Sin(double.DegreesToRadians(line.AngleDegrees))),
            3 * Math.Abs(Math.Cos(double.DegreesToRadians(line.AngleDegrees)))
        );
        var aligned = 0.06 * patch.PitchMm / (1 + sweep * line.LengthMm / patch.PitchMm);
        return line with
        {
            Uncertainty = new(
                0.012 * line.LengthMm + patch.MmPerPx,
                0.035 * line.WidthMm + 0.03 * patch.MmPerPx + aligned
            ),
        };
    }

    /// <summary>Steps from a pixel to every other that is joined to it above a level, counted from one; and the farthest.</summary>
    [MethodImpl(Numerics.Hot)]
    private static (int[] Steps, int Farthest) Walk(Plane plane, float level, int start)
    {
        var steps = new int[plane.Values.Length];
        List<int> reached = [start];
        steps[start] = 1;
        for (var i = 0; i < reached.Count; i++)
        {
            var (y, x) = Math.DivRem(reached[i], plane.Width);
            for (var k = 0; k < 9; k++)
            {
                var (nextX, nextY) = (x + k % 3 - 1, y + k / 3 - 1);
                var next = nextY * plane.Width + nextX;
                if (
                    (uint)nextX < plane.Width
                    && (uint)nextY < plane.Height
                    && steps[next] == 0
                    && plane.Values[next] > level
                )
                {
                    steps[next] = steps[reached[i]] + 1;
                    reached.Add(next);
                }
            }
        }
        return (steps, reached[^1]);
    }

    /// <summary>How far the line runs on beyond the last point of its path, to where its ridge has fallen to half.</summary>
    [MethodImpl(Numerics.Hot)]
    private static double Overhang(Plane plane, Point2d last, Point2d before, float ridge)
    {
        var span = Math.Max(last.DistanceTo(before), 1);
        var (along, reach) = ((last - before) * (1 / span), 0.0);
        for (var distance = 0.0; distance < 1.5 * span; distance += 0.25)
        {
            for (var aside = -1; aside <= 1; aside++)
            {
                var at = last + along * distance + new Point2d(-along.Y, along.X) * (aside * 0.15 * distance);
                reach = plane.At((float)at.X, (float)at.Y) >= ridge / 2 ? distance + 0.125 : reach;
            }
        }
        return reach;
    }
}
