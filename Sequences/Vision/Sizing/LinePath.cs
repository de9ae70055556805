using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// The middle line of a fibre or scratch, followed along its curve. All is in pixels of the enlarged patch.
/// </summary>
internal sealed class LinePath
{
    // Of the peak: what is joined to it above this belongs to the line.
    private const float SkirtShare = 0.15f;

    // Each stretch is at least so many blurs, or two widths, long; else noise would lengthen the path.
    private const double BlursInStretch = 5;
    private const int FewestStretches = 3;
    private const int FewestSteps = 6;

    // An end that is brighter than this times the ridge, by chance, is not held to its own height.
    private const float EndOverRidge = 1.2f;

    private readonly Plane fine;
    private readonly Point2d[] points;
    private readonly float[] heights;

    private LinePath(Plane fine, Moments2[] stretches, Moments2 whole)
    {
        this.fine = fine;
        Whole = whole;
        points = Array.ConvertAll(stretches, stretch => new Point2d(stretch.X, stretch.Y));
        heights = Array.ConvertAll(points, HeightAt);
        Ridge = Numerics.Quantile([.. heights], 0.5);
    }

    /// <summary>Of all that is joined to the peak, weighted by its contrast.</summary>
    public Moments2 Whole { get; }

    /// <summary>The usual contrast on the middle line.</summary>
    private float Ridge { get; }

    public double Length
    {
        get
        {
            var between = points.Zip(points.Skip(1), (from, to) => from.DistanceTo(to)).Sum();
            var first = Overhang(points[0], points[1], MathF.Min(Ridge, EndOverRidge * heights[0]));
            var last = Overhang(points[^1], points[^2], MathF.Min(Ridge, EndOverRidge * heights[^1]));
            return between + first + last;
        }
    }

    /// <summary>
    /// The contrast summed across the line, over its height: the same for a pale line as for a dark one.
    /// </summary>
    /// <remarks>
    /// Each place counts by its contrast, since a thin line all but vanishes where it lies on the black matrix.
    /// </remarks>
    /// <param name="reach">How far to each side its contrast goes.</param>
    [MethodImpl(Numerics.Hot)]
    public double Breadth(double reach)
    {
        const double Step = 0.5;
        var weighted = 0.0;
        var weights = double.Epsilon;
        for (var i = 1; i < points.Length; i++)
        {
            var span = Math.Max(points[i].DistanceTo(points[i - 1]), 1);
            var along = (points[i] - points[i - 1]) * (1 / span);
            for (var distance = 0.0; distance < span; distance += reach / 4)
            {
                var middle = points[i - 1] + along * distance;
                var sum = 0.0;
                var height = 0f;
                for (var aside = -reach; aside <= reach; aside += Step)
                {
                    var value = HeightAt(middle + new Point2d(-along.Y, along.X) * aside);
                    sum += Step * value;
                    height = MathF.Max(height, value);
                }

                weighted += sum * height;
                weights += height * height;
            }
        }

        return weighted / weights;
    }

    /// <param name="area">Of the line above half its peak.</param>
    /// <returns>None, if it is too short to follow.</returns>
    [MethodImpl(Numerics.Hot)]
    public static LinePath? Follow(ShapeGauge gauge, double area)
    {
        // The place farthest from any is one end, and the place farthest from that is the other.
        var fine = gauge.Fine;
        var level = SkirtShare * gauge.Peak;
        var peak = Array.IndexOf(fine.Values, fine.Values.Max());
        var walk = Walk(fine, level, start: Walk(fine, level, peak).Farthest);
        var steps = walk.Steps[walk.Farthest];

        // Cut into stretches by distance from one end; each gives a point of the middle line.
        var stretchLength = Math.Max(BlursInStretch * gauge.Blur * gauge.Zoom, 2 * area / steps);
        var stretches = new Moments2[Math.Max(FewestStretches, (int)(steps / stretchLength))];
        var whole = new Moments2();
        for (var i = 0; i < walk.Steps.Length; i++)
        {
            if (walk.Steps[i] > 0)
            {
                var stretch = (int)((walk.Steps[i] - 1L) * stretches.Length / steps);
                stretches[stretch].Add(i % fine.Width, i / fine.Width, fine.Values[i]);
                whole.Add(i % fine.Width, i / fine.Width, fine.Values[i]);
            }
        }

        var canBeFollowed = steps >= FewestSteps && Array.TrueForAll(stretches, stretch => stretch.Weight != 0);
        return canBeFollowed ? new LinePath(fine, stretches, whole) : null;
    }

    /// <summary>
    /// Steps from a pixel to every other that is joined to it above a level, counted from one; and the farthest.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    private static (int[] Steps, int Farthest) Walk(Plane plane, float level, int start)
    {
        var steps = new int[plane.Values.Length];
        List<int> reached = [start];
        steps[start] = 1;
        for (var i = 0; i < reached.Count; i++)
        {
            var column = reached[i] % plane.Width;
            var row = reached[i] / plane.Width;
            for (var y = Math.Max(row - 1, 0); y <= Math.Min(row + 1, plane.Height - 1); y++)
            {
                for (var x = Math.Max(column - 1, 0); x <= Math.Min(column + 1, plane.Width - 1); x++)
                {
                    var next = y * plane.Width + x;
                    if (steps[next] == 0 && plane.Values[next] > level)
                    {
                        steps[next] = steps[reached[i]] + 1;
                        reached.Add(next);
                    }
                }
            }
        }

        return (steps, reached[^1]);
    }

    private float HeightAt(Point2d place) => fine.At((float)place.X, (float)place.Y);

    /// <summary>
    /// How far the line runs on beyond the last point of its path, to where its ridge has fallen to half.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    private double Overhang(Point2d last, Point2d before, float ridge)
    {
        const double Step = 0.25;
        const double SpansSearched = 1.5;

        // It may curve on by this much to either side, as a share of the distance.
        const double Bend = 0.15;

        var span = Math.Max(last.DistanceTo(before), 1);
        var along = (last - before) * (1 / span);
        var aside = new Point2d(-along.Y, along.X) * Bend;
        var reach = 0.0;
        for (var distance = 0.0; distance < SpansSearched * span; distance += Step)
        {
            var ahead = last + along * distance;
            var sideways = MathF.Max(HeightAt(ahead + aside * distance), HeightAt(ahead - aside * distance));
            if (MathF.Max(HeightAt(ahead), sideways) >= ridge / 2)
            {
                reach = distance + Step / 2;
            }
        }

        return reach;
    }
}
