using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Turns a camera's linear counts into eight-bit greys for a monitor.</summary>
internal static class Greys
{
    // The brightest part, a few hot pixels aside, is shown a little short of white.
    private const double TopQuantile = 0.9995;
    private const float TopGrey = 235;

    // A dark frame is brightened only so far, or its noise would fill the picture.
    private const float LeastTopShare = 0.1f;
    private const float Gamma = 1.8f;

    // Stretched, the field lies at a light grey and each per cent of contrast moves eight greys.
    private const double FieldQuantile = 0.6;
    private const float FieldGrey = 150;
    private const float GreysPerContrast = 800;

    // Noise is stretched as much as the defect is, unless it is smoothed first.
    private const double SmoothingPixels = 1.5;

    /// <summary>Much as the eye would see it.</summary>
    public static Mat Natural(Mat light, float fullScale)
    {
        var plane = Plane.From(light);
        var top = MathF.Max(Numerics.Quantile(plane.Scatter(), TopQuantile), LeastTopShare * fullScale);
        foreach (ref var value in plane.Values.AsSpan())
        {
            value = TopGrey * MathF.Pow(MathF.Max(value, 0) / top, 1 / Gamma);
        }

        return ToBytes(plane);
    }

    /// <summary>Spreads the picture's own range over the greys, to bring out a few per cent of contrast.</summary>
    public static Mat Stretched(Mat light)
    {
        var plane = Plane.From(light).Smoothed(SmoothingPixels);
        var fieldLevel = MathF.Max(Numerics.Quantile(plane.Scatter(), FieldQuantile), 1);
        foreach (ref var value in plane.Values.AsSpan())
        {
            value = FieldGrey + GreysPerContrast * (value / fieldLevel - 1);
        }

        return ToBytes(plane);
    }

    private static Mat ToBytes(Plane greys)
    {
        using var floats = greys.ToMat();
        var bytes = new Mat();
        floats.ConvertTo(bytes, MatType.CV_8U);
        return bytes;
    }
}
