using System.Runtime.CompilerServices;

namespace TestStation.Vision;

internal static class Numerics
{
    /// <summary>For loops over pixels: a process that inspects one unit ends before the runtime would get round to optimising them.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Width at half height of a Gaussian, in sigmas.</summary>
    public const double Fwhm = 2.35482;

    /// <summary>Reorders the values.</summary>
    [MethodImpl(Hot)]
    public static float Quantile(Span<float> values, double fraction)
    {
        var (low, high, wanted) = (0, values.Length - 1, (int)((values.Length - 1) * fraction + 0.5));
        while (low < high)
        {
            var (pivot, i, j) = (values[(low + high) / 2], low, high);
            while (i <= j)
            {
                while (values[i] < pivot)
                {
                    i++;
                }
                while (values[j] > pivot)
                {
                    j--;
                }
                if (i <= j)
                {
                    (values[i], values[j]) = (values[j], values[i]);
                    (i, j) = (i + 1, j - 1);
                }
            }
            (low, high) =
                wanted <= j ? (low, j)
                : wanted >= i ? (i, high)
                : (wanted, wanted);
        }
        return values[wanted];
    }

    public static double Median(IEnumerable<double> values) =>
        Quantile(values.Select(value => (float)value).ToArray(), 0.5);

    /// <summary>Sigma about zero that a few outliers do not move. Overwrites the values.</summary>
    [MethodImpl(Hot)]
    public static float RobustSigma(Span<float> values)
    {
        foreach (ref var value in values)
        {
            value = MathF.Abs(value);
        }
        return 1.4826f * Quantile(values, 0.5);
    }

    /// <summary>The normal distribution function, to about 0.0002.</summary>
    [MethodImpl(Inline)]
    public static float Phi(float z) =>
        z > 5 ? 1
        : z < -5 ? 0
        : 1 / (1 + MathF.Exp(-z * (1.5976f + 0.070566f * z * z)));

    /// <summary>Where a rising function reaches a value.</summary>
    public static double Invert(Func<double, double> rising, double value, double low, double high)
    {
        for (var i = 0; i < 20; i++)
        {
            var middle = (low + high) / 2;
            (low, high) = rising(middle) < value ? (middle, high) : (low, middle);
        }
        return (low + high) / 2;
    }
}
