using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Where each place on the panel lies in the frame, through rotation, tilt and the lens's distortion.</summary>
/// <remarks>
/// Panel coordinates (u, v) count display pixels from the top left corner, so pixel (0, 0) is centred on (0.5, 0.5).
/// Frame coordinates are whole numbers at the centres of camera pixels.
/// </remarks>
internal sealed class PanelMap
{
    private const int Knots = 10;

    public PanelMap(int columns, int rows, Func<double, double, Point2d> toFrame)
    {
        (Columns, Rows) = (columns, rows);
        var (xs, ys) = (new Sample[Knots * Knots], new Sample[Knots * Knots]);
        for (var k = 0; k < xs.Length; k++)
        {
            var (s, t) = (2.0 * (k % Knots) / (Knots - 1) - 1, 2.0 * (k / Knots) / (Knots - 1) - 1);
            var at = toFrame((s + 1) / 2 * columns, (t + 1) / 2 * rows);
            (xs[k], ys[k]) = (new(s, t, at.X), new(s, t, at.Y));
        }
        (X, Y) = (Surface.Fit(xs, Surface.MaxDegree), Surface.Fit(ys, Surface.MaxDegree));
    }

    public int Columns { get; }

    public int Rows { get; }

    public Surface X { get; }

    public Surface Y { get; }

    /// <summary>Camera pixels to a display pixel, at the centre.</summary>
    public double Scale => Near(Columns / 2.0, Rows / 2.0).Scale;

    public Sample SampleAt(double u, double v, double value) => new(2 * u / Columns - 1, 2 * v / Rows - 1, value);

    public double ValueOf(Surface surface, double u, double v) => surface.At(2 * u / Columns - 1, 2 * v / Rows - 1);

    public Point2d ToFrame(double u, double v) => new(ValueOf(X, u, v), ValueOf(Y, u, v));

    public LocalMap Near(double u, double v) =>
        new(u, v, ToFrame(u, v), ToFrame(u + 0.5, v) - ToFrame(u - 0.5, v), ToFrame(u, v + 0.5) - ToFrame(u, v - 0.5));

    /// <summary>With the place that this map takes for (u + du, v + dv) known to be (u, v).</summary>
    public PanelMap Corrected(Surface du, Surface dv) =>
        new(Columns, Rows, (u, v) => ToFrame(u + ValueOf(du, u, v), v + ValueOf(dv, u, v)));

    public PanelMap UpsideDown() => new(Columns, Rows, (u, v) => ToFrame(Columns - u, Rows - v));
}

/// <summary>The map near one place, where it is as good as linear.</summary>
internal readonly struct LocalMap
{
    private readonly Point2d centre,
        alongU,
        alongV;
    private readonly double u,
        v,
        determinant;

    public LocalMap(double u, double v, Point2d centre, Point2d alongU, Point2d alongV)
    {
        (this.u, this.v, this.centre, this.alongU, this.alongV) = (u, v, centre, alongU, alongV);
        determinant = alongU.X * alongV.Y - alongU.Y * alongV.X;
    }

    public double Scale => Math.Sqrt(Math.Abs(determinant));

    /// <summary>How u and v change from one camera pixel to the next on its right.</summary>
    public (double U, double V) Step => (alongV.Y / determinant, -alongU.Y / determinant);

    [MethodImpl(Numerics.Inline)]
    public (double U, double V) ToPanel(double x, double y) =>
        (
            u + ((x - centre.X) * alongV.Y - (y - centre.Y) * alongV.X) / determinant,
            v + ((y - centre.Y) * alongU.X - (x - centre.X) * alongU.Y) / determinant
        );

    /// <summary>The camera pixels that cover so many display pixels each way, as far as the frame has them.</summary>
    public Rect Cover(double halfU, double halfV, Frame frame)
    {
        var (halfX, halfY) = (
            Math.Abs(alongU.X) * halfU + Math.Abs(alongV.X) * halfV,
            Math.Abs(alongU.Y) * halfU + Math.Abs(alongV.Y) * halfV
        );
        return Rect.FromLTRB(
                (int)(centre.X - halfX),
                (int)(centre.Y - halfY),
                (int)(centre.X + halfX) + 2,
                (int)(centre.Y + halfY) + 2
            )
            .Intersect(new Rect(0, 0, frame.Width, frame.Height));
    }
}
