using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>The centre and principal axes of weighted points.</summary>
internal struct Moments2
{
    // Along either side of a unit square.
    private const double PointVariance = 1.0 / 12;

    // A solid ellipse's axis is this many of its standard deviations long.
    private const double SigmasPerAxis = 4;

    private double sumX;
    private double sumY;
    private double sumXX;
    private double sumXY;
    private double sumYY;

    public double Weight { get; private set; }

    public readonly double X => sumX / Weight;

    public readonly double Y => sumY / Weight;

    /// <summary>Of the long axis, in radians from x towards y.</summary>
    public readonly double Angle => Math.Atan2(2 * Covariance, VarianceX - VarianceY) / 2;

    /// <summary>The axes of the solid ellipse with these moments, each point standing for a unit square.</summary>
    public readonly (double Long, double Short) Ellipse
    {
        get
        {
            var mean = (VarianceX + VarianceY) / 2 + PointVariance;
            var spread = double.Hypot((VarianceX - VarianceY) / 2, Covariance);
            var longAxis = SigmasPerAxis * Math.Sqrt(mean + spread);
            var shortAxis = SigmasPerAxis * Math.Sqrt(Math.Max(mean - spread, 0));
            return (longAxis, shortAxis);
        }
    }

    private readonly double VarianceX => sumXX / Weight - X * X;

    private readonly double VarianceY => sumYY / Weight - Y * Y;

    private readonly double Covariance => sumXY / Weight - X * Y;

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
