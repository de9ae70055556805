using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Finds a panel's four straight sides in its outline, past rounded corners and those that the picture cuts off.
/// </summary>
internal static class FourSides
{
    // Of the outline's length. A bowed side still counts as one straight edge.
    private const double Tolerance = 0.003;

    // In radians: how far perspective may turn a side from square to the longest.
    private const double MostSkew = 0.5;

    // The picture's border is a side only where no true edge of this share of its length runs the same way.
    private const double BorderWeight = 0.2;

    /// <returns>The corners, clockwise from the top left; or none.</returns>
    public static Point2f[]? Around(Point[] hull, Size picture)
    {
        var polygon = Cv2.ApproxPolyDP(hull, Tolerance * Cv2.ArcLength(hull, closed: true), closed: true);
        if (polygon.Length < 4)
        {
            return null;
        }

        if (Cv2.ContourArea(polygon, oriented: true) < 0)
        {
            Array.Reverse(polygon);
        }

        var edges = polygon.Select((from, i) => new Edge(from, polygon[(i + 1) % polygon.Length])).ToList();
        var tilt = Math.IEEERemainder(edges.MaxBy(edge => edge.WeightIn(picture))!.Direction, Math.PI / 2);
        List<Edge> sides = [];
        for (var turn = 0; turn < 4; turn++)
        {
            var direction = tilt + turn * Math.PI / 2;
            var side = edges.Where(edge => edge.Runs(direction)).MaxBy(edge => edge.WeightIn(picture));
            if (side is null)
            {
                return null;
            }

            sides.Add(side);
        }

        return [.. sides.Select((side, i) => side.Meet(sides[(i + 3) % 4]))];
    }

    private sealed record Edge(Point From, Point To)
    {
        public double Direction => Math.Atan2(Span.Y, Span.X);

        private Point Span => To - From;

        public bool Runs(double direction) => Math.Abs(Math.IEEERemainder(Direction - direction, Math.Tau)) < MostSkew;

        public double WeightIn(Size picture)
        {
            var isAtSide = Span.X == 0 && (From.X == 0 || From.X == picture.Width - 1);
            var isAtEnd = Span.Y == 0 && (From.Y == 0 || From.Y == picture.Height - 1);
            return From.DistanceTo(To) * (isAtSide || isAtEnd ? BorderWeight : 1);
        }

        public Point2f Meet(Edge other)
        {
            var along = (other.From - From).CrossProduct(other.Span) / Span.CrossProduct(other.Span);
            return new Point2f((float)(From.X + along * Span.X), (float)(From.Y + along * Span.Y));
        }
    }
}
