using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>The dome of light that a lens and a backlight give a plain field.</summary>
internal static class FallOff
{
    // Of the light in the middle: a fit must not run down to nothing in a dark corner.
    private const double LeastShare = 0.1;

    /// <summary>A steep slope would otherwise show as a spot in each corner.</summary>
    /// <returns>The level that the whole field then has.</returns>
    public static float Remove(Plane light)
    {
        var dome = Trend.Quadratic(light);
        var level = MathF.Max(1, dome[dome.Width / 2, dome.Height / 2]);
        using var values = light.ToMat();
        using var divisors = dome.ToMat();
        Cv2.Max(divisors, LeastShare * level, divisors);
        Cv2.Divide(values, divisors, values, scale: level);
        return level;
    }
}
