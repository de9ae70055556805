using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>A value at a place whose two coordinates run from -1 to 1.</summary>
internal readonly record struct Sample(double S, double T, double Value);

/// <summary>A polynomial in two variables.</summary>
/// <param name="coefficients">By rising power of s, and within each by rising power of t.</param>
internal sealed class Surface(int degree, double[] coefficients)
{
    public const int MaxDegree = 5;

    // An outlier keeps a trace of weight, so that a corner with nothing else in it is still held.
    private const float LeastWeight = 1e-4f;

    [MethodImpl(Numerics.Hot)]
    public static Surface Fit(ReadOnlySpan<Sample> samples, int degree, float[]? weights = null)
    {
        Span<double> terms = stackalloc double[(degree + 1) * (degree + 2) / 2];
        var system = new LeastSquares(terms.Length);
        for (var n = 0; n < samples.Length; n++)
        {
            FillPowers(terms, samples[n], degree);
            system.Add(terms, samples[n].Value, weights?[n] ?? 1);
        }

        return new Surface(degree, system.Solve());
    }

    /// <summary>
    /// Fits with each degree in turn, each time giving no weight to what lay far from the fit before.
    /// </summary>
    /// <param name="leastSigma">Scatter below this is not held against a sample.</param>
    /// <param name="cutOff">In sigmas.</param>
    public static (Surface Surface, double Sigma) FitRobustly(
        ReadOnlySpan<Sample> samples,
        double leastSigma,
        double cutOff,
        params ReadOnlySpan<int> degrees
    )
    {
        var misses = new float[samples.Length];
        var weights = new float[samples.Length];
        var surface = Fit(samples, degrees[0]);
        var sigma = 0.0;
        foreach (var degree in degrees)
        {
            surface.FillMisses(misses, samples);
            sigma = Numerics.RobustSigma((float[])misses.Clone());
            FillWeights(weights, misses, (float)(cutOff * Math.Max(sigma, leastSigma)));
            surface = Fit(samples, degree, weights);
        }

        return (surface, sigma);
    }

    /// <summary>The value of a curve that <see cref="Along"/> gave.</summary>
    [MethodImpl(Numerics.Inline)]
    public static double OnCurve(ReadOnlySpan<double> curve, double s) =>
        curve[0] + s * (curve[1] + s * (curve[2] + s * (curve[3] + s * (curve[4] + s * curve[5]))));

    [MethodImpl(Numerics.Hot)]
    public double At(double s, double t)
    {
        Span<double> curve = stackalloc double[MaxDegree + 1];
        Along(t, curve);
        return OnCurve(curve, s);
    }

    /// <summary>The coefficients, lowest power first, of the curve along one value of t.</summary>
    [MethodImpl(Numerics.Hot)]
    public void Along(double t, Span<double> curve)
    {
        curve.Clear();
        var first = 0;
        for (var powerOfS = 0; powerOfS <= degree; powerOfS++)
        {
            var highestPowerOfT = degree - powerOfS;
            var sum = 0.0;
            for (var powerOfT = highestPowerOfT; powerOfT >= 0; powerOfT--)
            {
                sum = sum * t + coefficients[first + powerOfT];
            }

            curve[powerOfS] = sum;
            first += highestPowerOfT + 1;
        }
    }

    /// <summary>In the order of the coefficients.</summary>
    [MethodImpl(Numerics.Inline)]
    private static void FillPowers(Span<double> terms, Sample sample, int degree)
    {
        var next = 0;
        var ofS = 1.0;
        for (var powerOfS = 0; powerOfS <= degree; powerOfS++)
        {
            var term = ofS;
            for (var powerOfT = 0; powerOfS + powerOfT <= degree; powerOfT++)
            {
                terms[next++] = term;
                term *= sample.T;
            }

            ofS *= sample.S;
        }
    }

    /// <summary>Tukey's biweight.</summary>
    [MethodImpl(Numerics.Hot)]
    private static void FillWeights(float[] weights, float[] misses, float farthest)
    {
        for (var n = 0; n < weights.Length; n++)
        {
            var share = MathF.Min(1, MathF.Abs(misses[n]) / farthest);
            var nearness = 1 - share * share;
            weights[n] = nearness * nearness + LeastWeight;
        }
    }

    [MethodImpl(Numerics.Hot)]
    private void FillMisses(float[] misses, ReadOnlySpan<Sample> samples)
    {
        for (var n = 0; n < samples.Length; n++)
        {
            misses[n] = (float)(samples[n].Value - At(samples[n].S, samples[n].T));
        }
    }
}
