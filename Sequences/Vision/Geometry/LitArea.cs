using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// The outline of what the white pattern lights: four edges that are straight once the lens's distortion is taken out.
/// </summary>
internal sealed class LitArea
{
    private const int Sides = 4;

    // The module's level is read near the top of the frame's, since it may fill only a small part. Its dimmest corner
    // has well over this share of that, and the bezel well under.
    private const double ModuleQuantile = 0.97;
    private const float LitShare = 0.12f;

    // Of the frame. Less than this is a lamp or a reflection, and no module.
    private const double LeastLitShare = 0.02;

    // Of the largest lit piece.
    private const double LeastPieceShare = 0.1;

    // At the frame's corners; more than any lens that is fit for measuring has.
    private const double MaxDistortion = 0.1;

    // Each round keeps 55 % of the range, so these narrow it to a few millionths.
    private const int DistortionRounds = 22;

    // A cell is sampled as an upright square, which holds only for a module that lies nearly straight.
    private const double MaxSkewDegrees = 8;

    private readonly Point2d middle;

    /// <summary>Free of distortion, clockwise from the frame's top left.</summary>
    private readonly Point2d[] corners = new Point2d[Sides];
    private readonly Lens lens;

    public LitArea(Frame white, Survey survey, float offset)
    {
        middle = new Point2d(white.Width / 2.0, white.Height / 2.0);
        var edges = TraceEdges(white, survey, offset);
        lens = StraightestLens(edges);
        var lines = Array.ConvertAll(edges, edge => FitLine(edge, lens));
        for (var side = 0; side < Sides; side++)
        {
            var before = lines[(side + Sides - 1) % Sides];
            corners[side] = before.Crossing(lines[side]);
        }

        CheckInView(white);
        CheckStraight();
    }

    /// <summary>In camera pixels, as it lies in the frame.</summary>
    public double Width => (corners[0].DistanceTo(corners[1]) + corners[3].DistanceTo(corners[2])) / 2;

    public double Height => (corners[0].DistanceTo(corners[3]) + corners[1].DistanceTo(corners[2])) / 2;

    public Point2d Centre => (corners[0] + corners[2]) * 0.5;

    /// <param name="quarterTurns">Clockwise, that set the frame upright.</param>
    public PanelMap ToMap(int columns, int rows, int quarterTurns)
    {
        var topLeft = UprightCorner(0, quarterTurns);
        var topRight = UprightCorner(1, quarterTurns);
        var bottomRight = UprightCorner(2, quarterTurns);
        var bottomLeft = UprightCorner(3, quarterTurns);

        // The projective map of the unit square on to a quadrilateral, after Heckbert.
        var offParallel = topLeft - topRight + bottomRight - bottomLeft;
        var rightSide = topRight - bottomRight;
        var bottomSide = bottomLeft - bottomRight;
        var recedingAcross = offParallel.CrossProduct(bottomSide) / rightSide.CrossProduct(bottomSide);
        var recedingDown = rightSide.CrossProduct(offParallel) / rightSide.CrossProduct(bottomSide);
        var across = topRight - topLeft + topRight * recedingAcross;
        var down = bottomLeft - topLeft + bottomLeft * recedingDown;
        return new PanelMap(columns, rows, (u, v) =>
        {
            var s = u / columns;
            var t = v / rows;
            var distance = 1 + recedingAcross * s + recedingDown * t;
            return lens.Distort((topLeft + across * s + down * t) * (1 / distance));
        });
    }

    /// <summary>Points on each of the four edges, clockwise from the top one.</summary>
    private static Point2d[][] TraceEdges(Frame white, Survey survey, float offset)
    {
        var threshold = offset + LitShare * (survey.Level(ModuleQuantile) - offset);
        var box = RoughBox(survey, threshold);
        var tracer = new EdgeTracer(white, survey.Step, offset, threshold);
        var edges = new Point2d[Sides][];
        for (var side = 0; side < Sides; side++)
        {
            edges[side] = tracer.Trace(box[side], box[(side + 1) % Sides]);
        }

        if (Array.TrueForAll(edges, edge => edge.Length >= EdgeTracer.Stations / 2))
        {
            return edges;
        }

        if (Array.Exists(box, corner => MarginOf(corner, white) < 2 * survey.Step))
        {
            throw new CaptureException(FrameRefusals.OutOfView);
        }

        throw new GrossFaultException(DefectKind.AbnormalDisplay, DefectDetails.NotARectangle);
    }

    private static double MarginOf(Point2d point, Frame frame)
    {
        var across = Math.Min(point.X, frame.Width - point.X);
        var down = Math.Min(point.Y, frame.Height - point.Y);
        return Math.Min(across, down);
    }

    /// <summary>The corners of the smallest rectangle round the light, clockwise from the top left.</summary>
    private static Point2d[] RoughBox(Survey survey, float threshold)
    {
        var box = Cv2.MinAreaRect(LitContour(survey, threshold)).Points();
        var centre = new Point2d((box[0].X + box[2].X) / 2, (box[0].Y + box[2].Y) / 2);
        var bearings = Array.ConvertAll(box, corner => Math.Atan2(corner.Y - centre.Y, corner.X - centre.X));
        Array.Sort(bearings, box);
        return Array.ConvertAll(box, corner => new Point2d(corner.X + 0.5, corner.Y + 0.5) * survey.Step);
    }

    /// <summary>In the survey's entries.</summary>
    private static List<Point> LitContour(Survey survey, float threshold)
    {
        using var means = survey.Means.ToMat();
        using var lit = new Mat();
        Cv2.Compare(means, new Scalar(threshold), lit, CmpTypes.GT);
        Cv2.FindContours(lit, out var pieces, out _, RetrievalModes.External, ContourApproximationModes.ApproxSimple);
        var areas = Array.ConvertAll(pieces, piece => Cv2.ContourArea(piece));
        if (areas.Sum() < LeastLitShare * survey.Means.Values.Length)
        {
            throw new CaptureException(FrameRefusals.NoModule);
        }

        // Large pieces are joined, since a dead band may cut the picture in two; a small one is a lamp or a reflection.
        var leastArea = LeastPieceShare * areas.Max();
        List<Point> contour = [];
        for (var piece = 0; piece < pieces.Length; piece++)
        {
            if (areas[piece] > leastArea)
            {
                contour.AddRange(pieces[piece]);
            }
        }

        return contour;
    }

    /// <summary>
    /// The line through an edge's points, seen without this lens. A spot on the edge does not pull it.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    private static Line FitLine(Point2d[] edge, Lens lens)
    {
        // Weighting each point by the inverse of its miss makes the sum of the misses least, not that of their squares.
        // Misses below what tracing can tell, in camera pixels, all weigh the same.
        const int Rounds = 4;
        const double LeastMiss = 0.3;
        Span<Point2d> points = stackalloc Point2d[edge.Length];
        Span<double> weights = stackalloc double[edge.Length];
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = lens.Undistort(edge[i]);
            weights[i] = 1;
        }

        var line = default(Line);
        for (var round = 0; round < Rounds; round++)
        {
            var moments = new Moments2();
            for (var i = 0; i < points.Length; i++)
            {
                moments.Add(points[i].X, points[i].Y, weights[i]);
            }

            var through = new Point2d(moments.X, moments.Y);
            var along = new Point2d(Math.Cos(moments.Angle), Math.Sin(moments.Angle));
            var totalMiss = 0.0;
            for (var i = 0; i < points.Length; i++)
            {
                var miss = Math.Abs((points[i] - through).CrossProduct(along));
                weights[i] = 1 / Math.Max(miss, LeastMiss);
                totalMiss += miss;
            }

            line = new Line(through, along, totalMiss);
        }

        return line;
    }

    private Lens StraightestLens(Point2d[][] edges)
    {
        var low = -MaxDistortion;
        var high = MaxDistortion;
        for (var round = 0; round < DistortionRounds; round++)
        {
            var lower = double.Lerp(low, high, 0.45);
            var higher = double.Lerp(low, high, 0.55);
            if (Crookedness(edges, lower) < Crookedness(edges, higher))
            {
                high = higher;
            }
            else
            {
                low = lower;
            }
        }

        return new Lens(middle, (low + high) / 2);
    }

    private double Crookedness(Point2d[][] edges, double distortion)
    {
        var guess = new Lens(middle, distortion);
        return edges.Sum(edge => FitLine(edge, guess).TotalMiss);
    }

    private void CheckInView(Frame white)
    {
        foreach (var corner in corners)
        {
            var seen = lens.Distort(corner);
            var isInView = seen.X >= 1 && seen.Y >= 1 && seen.X <= white.Width - 2 && seen.Y <= white.Height - 2;
            if (!isInView)
            {
                throw new CaptureException(FrameRefusals.OutOfView);
            }
        }
    }

    private void CheckStraight()
    {
        var top = corners[1] - corners[0];
        var skew = double.RadiansToDegrees(Math.Abs(Math.Atan2(top.Y, top.X)));
        if (skew > MaxSkewDegrees)
        {
            throw new CaptureException(FrameRefusals.Askew(skew, MaxSkewDegrees));
        }
    }

    private Point2d UprightCorner(int clockwise, int quarterTurns) =>
        corners[(clockwise - quarterTurns + Sides) % Sides];

    /// <param name="TotalMiss">Of the points that it was fitted to.</param>
    private readonly record struct Line(Point2d Through, Point2d Along, double TotalMiss)
    {
        public Point2d Crossing(Line other)
        {
            var distance = (other.Through - Through).CrossProduct(other.Along) / Along.CrossProduct(other.Along);
            return Through + Along * distance;
        }
    }
}
