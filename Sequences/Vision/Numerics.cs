using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Small statistics and special functions.</summary>
internal static class Numerics
{
    /// <summary>
    /// For loops over pixels: a process that inspects one unit ends before the runtime would get round to optimising
    /// them. But a method that is marked so is never precompiled, so the build for precompiling marks none.
    /// </summary>
#if PRECOMPILING
    public const MethodImplOptions Hot = 0;
#else
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
#endif

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Width at half height of a Gaussian, in sigmas.</summary>
    public const double Fwhm = 2.35482;

    // A normal distribution's sigma, in medians of its absolute values.
    private const float SigmasPerMedian = 1.4826f;

    // Narrows a range to a millionth.
    private const int Bisections = 20;

    /// <summary>By Hoare's selection, which reorders the values.</summary>
    [MethodImpl(Hot)]
    public static float Quantile(Span<float> values, double fraction)
    {
        var wanted = (int)((values.Length - 1) * fraction + 0.5);
        var first = 0;
        var last = values.Length - 1;
        while (first < last)
        {
            var (lastLow, firstHigh) = Partition(values, first, last);
            if (wanted <= lastLow)
            {
                last = lastLow;
            }
            else if (wanted >= firstHigh)
            {
                first = firstHigh;
            }
            else
            {
                break;
            }
        }

        return values[wanted];
    }

    public static double Median(IEnumerable<double> values)
    {
        var all = values.ToArray();
        var singles = new float[all.Length];
        for (var i = 0; i < all.Length; i++)
        {
            singles[i] = (float)all[i];
        }

        return Quantile(singles, 0.5);
    }

    /// <summary>Sigma about zero that a few outliers do not move. Overwrites the values.</summary>
    [MethodImpl(Hot)]
    public static float RobustSigma(Span<float> values)
    {
        foreach (ref var value in values)
        {
            value = MathF.Abs(value);
        }

        return SigmasPerMedian * Quantile(values, 0.5);
    }

    /// <summary>The normal distribution function, to about 0.0002: a logistic curve of a cubic.</summary>
    [MethodImpl(Inline)]
    public static float Phi(float z)
    {
        const float Tail = 5;
        const float Linear = 1.5976f;
        const float Cubic = 0.070566f;
        if (z > Tail)
        {
            return 1;
        }

        if (z < -Tail)
        {
            return 0;
        }

        return 1 / (1 + MathF.Exp(-z * (Linear + Cubic * z * z)));
    }

    /// <summary>Where a rising function reaches a value.</summary>
    public static double Invert(Func<double, double> rising, double value, double low, double high)
    {
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (low + high) / 2;
            if (rising(middle) < value)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (low + high) / 2;
    }

    /// <summary>
    /// Moves low values to the front of a range and high ones to its back. Any between are all equal.
    /// </summary>
    [MethodImpl(Inline)]
    private static (int LastLow, int FirstHigh) Partition(Span<float> values, int first, int last)
    {
        var pivot = values[(first + last) / 2];
        var up = first;
        var down = last;
        while (up <= down)
        {
            while (values[up] < pivot)
            {
                up++;
            }

            while (values[down] > pivot)
            {
                down--;
            }

            if (up <= down)
            {
                var high = values[up];
                values[up] = values[down];
                values[down] = high;
                up++;
                down--;
            }
        }

        return (down, up);
    }
}
