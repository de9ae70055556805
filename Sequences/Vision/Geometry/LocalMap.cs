using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A <see cref="PanelMap"/> near one place, where it is as good as linear.</summary>
/// <param name="centre">Where the place (u, v) lies in the frame.</param>
/// <param name="alongU">The move in the frame for one display pixel to the right.</param>
/// <param name="alongV">The move in the frame for one display pixel down.</param>
internal readonly struct LocalMap(double u, double v, Point2d centre, Point2d alongU, Point2d alongV)
{
    private readonly double determinant = alongU.X * alongV.Y - alongU.Y * alongV.X;

    /// <summary>Camera pixels to a display pixel.</summary>
    public double Scale => Math.Sqrt(Math.Abs(determinant));

    /// <summary>How u and v change from one camera pixel to the next on its right.</summary>
    public (double U, double V) Step => (alongV.Y / determinant, -alongU.Y / determinant);

    [MethodImpl(Numerics.Inline)]
    public (double U, double V) ToPanel(double x, double y)
    {
        var right = x - centre.X;
        var down = y - centre.Y;
        var du = (right * alongV.Y - down * alongV.X) / determinant;
        var dv = (down * alongU.X - right * alongU.Y) / determinant;
        return (u + du, v + dv);
    }

    /// <summary>The camera pixels that cover so many display pixels each way, as far as the frame has them.</summary>
    public Rect Cover(double halfU, double halfV, Frame frame)
    {
        var halfX = Math.Abs(alongU.X) * halfU + Math.Abs(alongV.X) * halfV;
        var halfY = Math.Abs(alongU.Y) * halfU + Math.Abs(alongV.Y) * halfV;

        // The far sides are rounded up, and a rectangle ends one past its last pixel.
        var window = Rect.FromLTRB(
            (int)(centre.X - halfX),
            (int)(centre.Y - halfY),
            (int)(centre.X + halfX) + 2,
            (int)(centre.Y + halfY) + 2
        );
        return window.Intersect(new Rect(0, 0, frame.Width, frame.Height));
    }
}
