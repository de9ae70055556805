using OpenCvSharp;

namespace TestStation.Sequences.Tests;

/// <summary>
/// A panel with a backlight's fall-off, on which a test draws, and a camera that takes it as people do.
/// </summary>
internal sealed class DrawnPanel
{
    public const int Width = 600;
    public const int Height = 400;
    public const double MmPerPx = 0.1;

    private const double LensBlur = 0.8;
    private const int SurroundPx = 100;

    private readonly float[] light = new float[Width * Height];
    private readonly Random random = new(1);

    /// <param name="level">In the middle, as a share of full scale.</param>
    public DrawnPanel(double level = 0.5)
    {
        Array.Fill(light, (float)level);
        Shade((x, y) => -0.15 * (Math.Pow(2 * x / Width - 1, 2) + Math.Pow(2 * y / Height - 1, 2)));
    }

    /// <summary>As a share of the light.</summary>
    public double Noise { get; init; } = 0.005;

    /// <summary>
    /// Where the corners lie in an uncropped picture: turned by five degrees, and narrower at the top.
    /// </summary>
    private static Point2f[] Askew => [new(125, 70), new(710, 121), new(688, 525), new(78, 472)];

    private static Point2f[] Square => [new(0, 0), new(Width, 0), new(Width, Height), new(0, Height)];

    /// <summary>In millimetres from the top left corner of the uncropped picture.</summary>
    public static Point2d Uncropped(double x, double y)
    {
        using var map = Cv2.GetPerspectiveTransform(Square, Askew);
        var pixel = Cv2.PerspectiveTransform([new Point2d(x, y)], map)[0];
        return new Point2d(pixel.X + 0.5, pixel.Y + 0.5) * MmPerPx;
    }

    /// <param name="contrast">At each pixel.</param>
    public DrawnPanel Shade(Func<double, double, double> contrast)
    {
        for (var i = 0; i < light.Length; i++)
        {
            light[i] *= (float)(1 + contrast(i % Width, i / Width));
        }

        return this;
    }

    public DrawnPanel WithSpot(double atX, double atY, double diameter, double contrast) =>
        Shade((x, y) => double.Hypot(x - atX, y - atY) < diameter / 2 ? contrast : 0);

    public DrawnPanel WithBlotch(double atX, double atY, double sigma, double contrast) =>
        Shade((x, y) => contrast * Math.Exp(-Math.Pow(double.Hypot(x - atX, y - atY) / sigma, 2) / 2));

    /// <summary>Each column is off by chance, and is much like its neighbours.</summary>
    public DrawnPanel WithStreaks(double sigma)
    {
        const int Alike = 4;
        var draws = Enumerable.Range(0, Width + Alike).Select(_ => Normal()).ToArray();
        return Shade((x, _) => sigma * draws.Skip((int)x).Take(Alike).Sum() / Math.Sqrt(Alike));
    }

    public DrawnPanel WithRoundCorners(double radius) =>
        Shade(
            (x, y) =>
            {
                var beside = x - Math.Clamp(x, radius, Width - radius);
                var above = y - Math.Clamp(y, radius, Height - radius);
                return double.Hypot(beside, above) > radius ? -0.98 : 0;
            }
        );

    /// <summary>As a PNG of 16 bits that the panel fills.</summary>
    public byte[] Cropped()
    {
        using var panel = Mat.FromPixelData(Height, Width, MatType.CV_32F, light);
        return Expose(panel);
    }

    /// <summary>As a PNG of 16 bits, with the panel askew in a dim room.</summary>
    public byte[] InItsSurround()
    {
        using var panel = Mat.FromPixelData(Height, Width, MatType.CV_32F, light);
        using var map = Cv2.GetPerspectiveTransform(Square, Askew);
        var size = new Size(Width + 2 * SurroundPx, Height + 2 * SurroundPx);
        var room = Scalar.All(0.04 * panel.Mean().Val0);
        using var scene = panel.WarpPerspective(map, size, borderValue: room);
        return Expose(scene);
    }

    private byte[] Expose(Mat scene)
    {
        using var blurred = scene.GaussianBlur(default, LensBlur);
        foreach (ref var value in blurred.AsSpan<float>())
        {
            value *= (float)(1 + Noise * Normal());
        }

        // One hot pixel, as every sensor has, shows that the scale is one of 16 bits.
        blurred.Set(0, 0, 1f);
        using var counts = new Mat();
        blurred.ConvertTo(counts, MatType.CV_16U, ushort.MaxValue);
        return counts.ImEncode();
    }

    private double Normal() =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
