using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Linear least squares by normal equations, fed one observation at a time.</summary>
internal sealed class LeastSquares(int unknowns)
{
    private readonly double[] normal = new double[unknowns * unknowns];
    private readonly double[] right = new double[unknowns];

    [MethodImpl(Numerics.Hot)]
    public void Add(ReadOnlySpan<double> terms, double value, double weight = 1)
    {
        for (var i = 0; i < terms.Length; i++)
        {
            var scaled = terms[i] * weight;
            var row = normal.AsSpan(i * unknowns, i + 1);
            right[i] += scaled * value;
            for (var j = 0; j < row.Length; j++)
            {
                row[j] += scaled * terms[j];
            }
        }
    }

    /// <param name="indices">Which unknowns the terms belong to, in rising order.</param>
    [MethodImpl(Numerics.Hot)]
    public void AddSparse(ReadOnlySpan<int> indices, ReadOnlySpan<float> terms, float value)
    {
        for (var i = 0; i < indices.Length; i++)
        {
            right[indices[i]] += terms[i] * value;
            for (var j = 0; j <= i; j++)
            {
                normal[indices[i] * unknowns + indices[j]] += terms[i] * terms[j];
            }
        }
    }

    /// <param name="ridge">Pulls what the data leave open towards zero; relative to the mean diagonal.</param>
    [MethodImpl(Numerics.Hot)]
    public double[] Solve(double ridge = 1e-12)
    {
        var (n, lower, x, trace) = (unknowns, (double[])normal.Clone(), (double[])right.Clone(), 1e-30);
        for (var i = 0; i < n; i++)
        {
            trace += lower[i * n + i];
        }
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var sum = lower[i * n + j];
                for (var k = 0; k < j; k++)
                {
                    sum -= lower[i * n + k] * lower[j * n + k];
                }
                lower[i * n + j] = i == j ? Math.Sqrt(Math.Max(sum, 0) + ridge * trace / n) : sum / lower[j * n + j];
            }
            for (var k = 0; k < i; k++)
            {
                x[i] -= lower[i * n + k] * x[k];
            }
            x[i] /= lower[i * n + i];
        }
        for (var i = n - 1; i >= 0; i--)
        {
            for (var k = i + 1; k < n; k++)
            {
                x[i] -= lower[k * n + i] * x[k];
            }
            x[i] /= lower[i * n + i];
        }
        return x;
    }
}
