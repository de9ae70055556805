using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Resamples parts of the active area as they would look from straight ahead, top edge up.</summary>
/// <param name="toFrame">From millimetres on the active area to camera pixels.</param>
internal sealed class UprightView(Func<double, double, Point2d> toFrame)
{
    // The mapping bends so gently that it is worked out at this many knots each way, and interpolated between them.
    private const int Knots = 9;

    // Camera pixels around the area, for the smoothing and the cubic interpolation to read.
    private const int Margin = 4;

    // The sigma of the smoothing, in pixels of the view.
    private const double Smoothing = 0.8;

    /// <param name="areaMm">On the active area.</param>
    /// <param name="longSide">Of the view, in pixels.</param>
    public Mat Of(Frame frame, Rect2d areaMm, int longSide)
    {
        var pixelsPerMm = longSide / Math.Max(areaMm.Width, areaMm.Height);
        var size = new Size(
            Math.Max(1, Math.Round(areaMm.Width * pixelsPerMm)),
            Math.Max(1, Math.Round(areaMm.Height * pixelsPerMm))
        );
        var (knotsX, knotsY) = KnotsOver(areaMm);
        var window = WindowAround(knotsX, knotsY).Intersect(new Rect(0, 0, frame.Width, frame.Height));
        var shrink = toFrame(areaMm.X, areaMm.Y).DistanceTo(toFrame(areaMm.X + 1 / pixelsPerMm, areaMm.Y));

        using var source = Source(frame, window, shrink);
        using var mapX = Interpolate(knotsX, size, window.X).ToMat();
        using var mapY = Interpolate(knotsY, size, window.Y).ToMat();
        return source.Remap(mapX, mapY, InterpolationFlags.Cubic, BorderTypes.Replicate);
    }

    /// <summary>Where in the frame each knot lies.</summary>
    private (Plane X, Plane Y) KnotsOver(Rect2d areaMm)
    {
        var knotsX = new Plane(Knots, Knots);
        var knotsY = new Plane(Knots, Knots);
        for (var row = 0; row < Knots; row++)
        {
            for (var column = 0; column < Knots; column++)
            {
                var xMm = areaMm.X + areaMm.Width * column / (Knots - 1);
                var yMm = areaMm.Y + areaMm.Height * row / (Knots - 1);
                var place = toFrame(xMm, yMm);
                knotsX[column, row] = (float)place.X;
                knotsY[column, row] = (float)place.Y;
            }
        }

        return (knotsX, knotsY);
    }

    private static Rect WindowAround(Plane knotsX, Plane knotsY) =>
        Rect.FromLTRB(
            (int)knotsX.Values.Min() - Margin,
            (int)knotsY.Values.Min() - Margin,
            (int)knotsX.Values.Max() + 1 + Margin,
            (int)knotsY.Values.Max() + 1 + Margin
        );

    /// <summary>Smoothed where the view shrinks it, or the stripes would turn to moiré.</summary>
    /// <param name="shrink">Camera pixels to a pixel of the view.</param>
    private static Mat Source(Frame frame, Rect window, double shrink)
    {
        using var part = new Mat(frame.Pixels, window);
        return shrink > 1 ? part.GaussianBlur(default, Smoothing * shrink) : part.Clone();
    }

    /// <summary>One coordinate in the frame for each pixel of the view, counted from the origin.</summary>
    private static Plane Interpolate(Plane knots, Size size, int origin)
    {
        var map = new Plane(size.Width, size.Height);
        for (var y = 0; y < size.Height; y++)
        {
            var down = (y + 0.5f) / size.Height * (Knots - 1);
            for (var x = 0; x < size.Width; x++)
            {
                var across = (x + 0.5f) / size.Width * (Knots - 1);
                map[x, y] = knots.At(across, down) - origin;
            }
        }

        return map;
    }
}
