using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A blob seen as a straight bar, in cells.</summary>
/// <param name="Width">Of the bar that has its spread, so that a curved line is a wide one.</param>
internal sealed record Stroke(Blob Blob, Point2d Start, Point2d End, double Width)
{
    public Point2d Centre => (Start + End) * 0.5;

    public double Length => Start.DistanceTo(End);

    /// <summary>In radians from x towards y.</summary>
    public double Angle => Math.Atan2(End.Y - Start.Y, End.X - Start.X);

    public static Stroke Of(Blob blob, int mapWidth)
    {
        var shape = new Moments2();
        foreach (var cell in blob.Cells)
        {
            shape.Add(cell % mapWidth, cell / mapWidth);
        }

        var centre = new Point2d(shape.X, shape.Y);
        var direction = new Point2d(Math.Cos(shape.Angle), Math.Sin(shape.Angle));
        double Along(int cell) => (new Point2d(cell % mapWidth, cell / mapWidth) - centre).DotProduct(direction);
        var start = centre + direction * (blob.Cells.Min(Along) - 0.5);
        var end = centre + direction * (blob.Cells.Max(Along) + 0.5);

        // A bar is narrower than the ellipse of the same spread.
        return new Stroke(blob, start, end, Math.Sqrt(0.75) * shape.Ellipse.Short);
    }

    public Defect ToDefect(DefectKind kind, double cellMm) =>
        new(kind, (Centre.X + 0.5) * cellMm, (Centre.Y + 0.5) * cellMm, Length * cellMm, Width * cellMm)
        {
            AngleDegrees = double.RadiansToDegrees(Angle),
        };

    public double DistanceBeside(Point2d point) => Math.Abs((point - Start).CrossProduct(End - Start)) / Length;
}
