using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>The outline of what the white pattern lights: four edges that are straight once the lens's distortion is taken out.</summary>
internal sealed class LitArea
{
    private const int Stations = 24;
    private const double LitShare = 0.12,
        MaxDistortion = 0.1,
        MaxSkewDegrees = 8;
    private readonly Point2d middle;
    private readonly double radius2,
        distortion;

    /// <summary>Free of distortion, clockwise from the frame's top left.</summary>
    private readonly Point2d[] corners = new Point2d[4];

    public LitArea(Frame white, Survey survey, float offset)
    {
        middle = new Point2d(white.Width / 2.0, white.Height / 2.0);
        radius2 = middle.DotProduct(middle);
        var threshold = offset + (float)LitShare * (survey.Level(0.97) - offset);
        var box = RoughBox(survey, threshold);
        var edges = Enumerable
            .Range(0, 4)
            .Select(side => Trace(white, box[side], box[(side + 1) % 4], 3 * survey.Step + 8, offset, threshold))
            .ToArray();
        if (edges.Any(edge => edge.Count < Stations / 2))
        {
            double Margin(Point2d corner) =>
                Math.Min(Math.Min(corner.X, white.Width - corner.X), Math.Min(corner.Y, white.Height - corner.Y));
            if (box.Any(corner => Margin(corner) < 2 * survey.Step))
            {
                throw new CaptureException(FrameRefusals.OutOfView);
            }

            throw new GrossFaultException(DefectKind.AbnormalDisplay, DefectDetails.NotARectangle);
        }
        var (low, high) = (-MaxDistortion, MaxDistortion);
        double Crookedness(double k) => edges.Sum(edge => Straighten(edge, k).Miss);
        for (var i = 0; i < 22; i++)
        {
            var (a, b) = (double.Lerp(low, high, 0.45), double.Lerp(low, high, 0.55));
            (low, high) = Crookedness(a) < Crookedness(b) ? (low, b) : (a, high);
        }
        distortion = (low + high) / 2;
        var lines = Array.ConvertAll(edges, edge => Straighten(edge, distortion));
        for (var i = 0; i < 4; i++)
        {
            var (before, after) = (lines[(i + 3) % 4], lines[i]);
            corners[i] =
                before.Through
                + before.Along
                    * (
                        (after.Through - before.Through).CrossProduct(after.Along)
                        / before.Along.CrossProduct(after.Along)
                    );
        }
        if (
            corners
                .Select(Distort)
                .Any(corner =>
                    !(corner.X >= 1 && corner.Y >= 1 && corner.X <= white.Width - 2 && corner.Y <= white.Height - 2)
                )
        )
        {
            throw new CaptureException(FrameRefusals.OutOfView);
        }
        var skew = double.RadiansToDegrees(
            Math.Abs(Math.Atan2(corners[1].Y - corners[0].Y, corners[1].X - corners[0].X))
        );
        if (skew > MaxSkewDegrees)
        {
            throw new CaptureException(FrameRefusals.Askew(skew, MaxSkewDegrees));
        }
    }

    /// <summary>In camera pixels, as it lies in the frame.</summary>
    public double Width => (corners[0].DistanceTo(corners[1]) + corners[3].DistanceTo(corners[2])) / 2;

    public double Height => (corners[0].DistanceTo(corners[3]) + corners[1].DistanceTo(corners[2])) / 2;

    public Point2d Centre => (corners[0] + corners[2]) * 0.5;

    /// <param name="quarterTurns">Clockwise, that set the frame upright.</param>
    public PanelMap ToMap(int columns, int rows, int quarterTurns)
    {
        // The projective map of the unit square on to a quadrilateral, after Heckbert.
        Point2d Corner(int upright) => corners[(upright - quarterTurns + 4) % 4];
        var (a, b, c, d) = (Corner(0), Corner(1), Corner(2), Corner(3));
        var (sum, first, second) = (a - b + c - d, b - c, d - c);
        var (g, h) = (
            sum.CrossProduct(second) / first.CrossProduct(second),
            first.CrossProduct(sum) / first.CrossProduct(second)
        );
        return new PanelMap(columns, rows, (u, v) =>
        {
            var (s, t) = (u / columns, v / rows);
            return Distort((a + (b - a + b * g) * s + (d - a + d * h) * t) * (1 / (1 + g * s + h * t)));
        });
    }

    private static Point2d[] RoughBox(Survey survey, float threshold)
    {
        using var means = survey.Means.ToMat();
        using var lit = new Mat();
        Cv2.Compare(means, new Scalar(threshold), lit, CmpTypes.GT);
        Cv2.FindContours(lit, out var contours, out _, RetrievalModes.External, ContourApproximationModes.ApproxSimple);
        var areas = Array.ConvertAll(contours, contour => Cv2.ContourArea(contour));
        if (areas.Sum() < 0.02 * survey.Means.Values.Length)
        {
            throw new CaptureException(FrameRefusals.NoModule);
        }
        // Large pieces are joined, since a dead band may cut the picture in two; a small one is a lamp or a reflection.
        var largest = areas.Max();
        var box = Cv2.MinAreaRect(contours.Where((_, i) => areas[i] > 0.1 * largest).SelectMany(contour => contour))
            .Points();
        var centre = new Point2d((box[0].X + box[2].X) / 2, (box[0].Y + box[2].Y) / 2);
        var clockwise = box.Select(corner => new Point2d(corner.X, corner.Y))
            .OrderBy(corner => Math.Atan2(corner.Y - centre.Y, corner.X - centre.X))
            .ToArray();
        return Array.ConvertAll(clockwise, corner => (corner + new Point2d(0.5, 0.5)) * survey.Step);
    }

    /// <summary>Where the light begins, at stations along one side.</summary>
    [MethodImpl(Numerics.Hot)]
    private static unsafe List<Point2d> Trace(
        Frame frame,
        Point2d from,
        Point2d to,
        int reach,
        float offset,
        float threshold
    )
    {
        const int HalfBand = 14;
        var along = (to - from) * (1 / from.DistanceTo(to));
        var inward = new Point2d(-along.Y, along.X);
        var profile = new float[2 * reach];
        List<Point2d> points = [];
        for (var station = 0; station < Stations; station++)
        {
            var start = from + (to - from) * (0.04 + 0.92 * station / (Stations - 1)) - inward * reach;
            var inner = 0f;
            for (var i = 0; i < profile.Length; i++)
            {
                var sum = 0f;
                for (var j = -HalfBand; j <= HalfBand; j++)
                {
                    var (x, y) = (
                        (int)Math.Round(start.X + inward.X * i + along.X * j),
                        (int)Math.Round(start.Y + inward.Y * i + along.Y * j)
                    );
                    sum += (uint)x < frame.Width && (uint)y < frame.Height ? frame.Row(y)[x] : float.NaN;
                }
                profile[i] = sum / (2 * HalfBand + 1);
                inner += i >= profile.Length - reach / 2 ? profile[i] / (reach / 2) : 0;
            }
            // Below half, because the outermost stripe is red or blue, and dimmer than the mean.
            var crossing = offset + 0.38f * (inner - offset);
            for (var i = 1; inner > threshold && i < profile.Length; i++)
            {
                if (profile[i] >= crossing)
                {
                    if (profile[i - 1] < crossing)
                    {
                        points.Add(start + inward * (i - (profile[i] - crossing) / (profile[i] - profile[i - 1])));
                    }
                    break;
                }
            }
        }
        return points;
    }

    /// <summary>The line through an edge's points under one guess at the distortion. A spot on the edge does not pull it.</summary>
    [MethodImpl(Numerics.Hot)]
    private (Point2d Through, Point2d Along, double Miss) Straighten(List<Point2d> edge, double k)
    {
        Span<Point2d> points = stackalloc Point2d[edge.Count];
        Span<double> misses = stackalloc double[edge.Count];
        for (var i = 0; i < points.Length; i++)
        {
            points[i] =
                middle + (edge[i] - middle) * (1 + k * (edge[i] - middle).DotProduct(edge[i] - middle) / radius2);
        }
        var (through, along, total) = (default(Point2d), default(Point2d), 0.0);
        for (var round = 0; round < 4; round++)
        {
            var moments = new Moments2();
            for (var i = 0; i < points.Length; i++)
            {
                moments.Add(points[i].X, points[i].Y, round == 0 ? 1 : 1 / Math.Max(misses[i], 0.3));
            }
            (through, along, total) = (
                new Point2d(moments.X, moments.Y),
                new Point2d(Math.Cos(moments.Angle), Math.Sin(moments.Angle)),
                0
            );
            for (var i = 0; i < points.Length; i++)
            {
                total += misses[i] = Math.Abs((points[i] - through).CrossProduct(along));
            }
        }
        return (through, along, total);
    }

    private Point2d Distort(Point2d straight)
    {
        var (target, guess) = (straight - middle, straight - middle);
        for (var i = 0; i < 8; i++)
        {
            guess = target * (1 / (1 + distortion * guess.DotProduct(guess) / radius2));
        }
        return middle + guess;
    }
}
