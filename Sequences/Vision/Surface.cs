using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>A value at a place whose two coordinates run from -1 to 1.</summary>
internal readonly record struct Sample(double S, double T, double Value);

/// <summary>A polynomial in two variables.</summary>
internal sealed class Surface(int degree, double[] coefficients)
{
    public const int MaxDegree = 5;

    [MethodImpl(Numerics.Hot)]
    public static Surface Fit(ReadOnlySpan<Sample> samples, int degree, float[]? weights = null)
    {
        Span<double> terms = stackalloc double[(degree + 1) * (degree + 2) / 2];
        var system = new LeastSquares(terms.Length);
        for (var n = 0; n < samples.Length; n++)
        {
            var (at, powerS) = (0, 1.0);
            for (var i = 0; i <= degree; i++, powerS *= samples[n].S)
            {
                var power = powerS;
                for (var j = 0; i + j <= degree; j++, power *= samples[n].T)
                {
                    terms[at++] = power;
                }
            }
            system.Add(terms, samples[n].Value, weights?[n] ?? 1);
        }
        return new Surface(degree, system.Solve());
    }

    /// <summary>Fits with each degree in turn, each time giving no weight to what lay far from the fit before.</summary>
    /// <param name="leastSigma">Scatter below this is not held against a sample.</param>
    /// <param name="cutOff">In sigmas.</param>
    [MethodImpl(Numerics.Hot)]
    public static (Surface Surface, double Sigma) FitRobustly(
        ReadOnlySpan<Sample> samples,
        double leastSigma,
        double cutOff,
        params ReadOnlySpan<int> degrees
    )
    {
        var (weights, misses) = (new float[samples.Length], new float[samples.Length]);
        var (surface, sigma) = (Fit(samples, degrees[0]), 0.0);
        foreach (var degree in degrees)
        {
            for (var n = 0; n < samples.Length; n++)
            {
                misses[n] = weights[n] = (float)(samples[n].Value - surface.At(samples[n].S, samples[n].T));
            }
            sigma = Numerics.RobustSigma(misses);
            foreach (ref var weight in weights.AsSpan())
            {
                var share = MathF.Min(1, MathF.Abs(weight) / (float)(cutOff * Math.Max(sigma, leastSigma)));
                weight = (1 - share * share) * (1 - share * share) + 1e-4f;
            }
            surface = Fit(samples, degree, weights);
        }
        return (surface, sigma);
    }

    [MethodImpl(Numerics.Hot)]
    public double At(double s, double t)
    {
        Span<double> along = stackalloc double[MaxDegree + 1];
        Along(t, along);
        return along[0] + s * (along[1] + s * (along[2] + s * (along[3] + s * (along[4] + s * along[5]))));
    }

    /// <summary>The coefficients, lowest power first, of the curve along one value of t.</summary>
    [MethodImpl(Numerics.Hot)]
    public void Along(double t, Span<double> curve)
    {
        curve.Clear();
        for (int i = 0, at = 0; i <= degree; at += degree - i + 1, i++)
        {
            for (var j = degree - i; j >= 0; j--)
            {
                curve[i] = curve[i] * t + coefficients[at + j];
            }
        }
    }
}
