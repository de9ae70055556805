using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>The centre and principal axes of weighted points.</summary>
internal struct Moments2
{
    private double sumX,
        sumY,
        sumXX,
        sumXY,
        sumYY;

    public double Weight { get; private set; }

    public readonly double X => sumX / Weight;

    public readonly double Y => sumY / Weight;

    /// <summary>Of the long axis, in radians from x towards y.</summary>
    public readonly double Angle => Math.Atan2(2 * XY, XX - YY) / 2;

    /// <summary>The axes of the solid ellipse with these moments, each point standing for a unit square.</summary>
    public readonly (double Long, double Short) Ellipse
    {
        get
        {
            var (mean, spread) = ((XX + YY) / 2 + 1.0 / 12, double.Hypot((XX - YY) / 2, XY));
            return (4 * Math.Sqrt(mean + spread), 4 * Math.Sqrt(Math.Max(mean - spread, 0)));
        }
    }

    private readonly double XX => sumXX / Weight - X * X;

    private readonly double XY => sumXY / Weight - X * Y;

    private readonly double YY => sumYY / Weight - Y * Y;

    [MethodImpl(Numerics.Inline)]
    public void Add(double x, double y, double weight = 1)
    {
        Weight += weight;
        sumX += weight * x;
        sumY += weight * y;
        sumXX += weight * x * x;
        sumXY += weight * x * y;
        sumYY += weight * y * y;
    }
}
