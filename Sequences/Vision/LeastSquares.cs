using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Linear least squares by normal equations, fed one observation at a time.</summary>
internal sealed class LeastSquares(int unknowns)
{
    // Keeps the ridge above zero when nothing was observed.
    private const double LeastTrace = 1e-30;

    // The matrix is symmetric, so only its lower triangle is filled.
    private readonly double[] normal = new double[unknowns * unknowns];
    private readonly double[] right = new double[unknowns];

    [MethodImpl(Numerics.Hot)]
    public void Add(ReadOnlySpan<double> terms, double value, double weight = 1)
    {
        for (var i = 0; i < terms.Length; i++)
        {
            var scaled = terms[i] * weight;
            right[i] += scaled * value;
            var row = normal.AsSpan(i * unknowns, i + 1);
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
            var rowStart = indices[i] * unknowns;
            for (var j = 0; j <= i; j++)
            {
                normal[rowStart + indices[j]] += terms[i] * terms[j];
            }
        }
    }

    /// <param name="ridge">Pulls what the data leave open towards zero; relative to the mean diagonal.</param>
    public double[] Solve(double ridge = 1e-12)
    {
        var lower = Cholesky(ridge * Trace() / unknowns);
        var solution = (double[])right.Clone();
        SubstituteForwards(lower, solution);
        SubstituteBackwards(lower, solution);
        return solution;
    }

    private double Trace()
    {
        var trace = LeastTrace;
        for (var i = 0; i < unknowns; i++)
        {
            trace += normal[i * unknowns + i];
        }

        return trace;
    }

    /// <summary>The lower triangle that, times its own transpose, gives the normal matrix.</summary>
    [MethodImpl(Numerics.Hot)]
    private double[] Cholesky(double addedToDiagonal)
    {
        var lower = (double[])normal.Clone();
        for (var i = 0; i < unknowns; i++)
        {
            var row = lower.AsSpan(i * unknowns, i + 1);
            for (var j = 0; j <= i; j++)
            {
                var earlierRow = lower.AsSpan(j * unknowns, j + 1);
                var rest = row[j];
                for (var k = 0; k < j; k++)
                {
                    rest -= row[k] * earlierRow[k];
                }

                row[j] = i == j ? Math.Sqrt(Math.Max(rest, 0) + addedToDiagonal) : rest / earlierRow[j];
            }
        }

        return lower;
    }

    [MethodImpl(Numerics.Hot)]
    private void SubstituteForwards(double[] lower, double[] solution)
    {
        for (var i = 0; i < unknowns; i++)
        {
            for (var k = 0; k < i; k++)
            {
                solution[i] -= lower[i * unknowns + k] * solution[k];
            }

            solution[i] /= lower[i * unknowns + i];
        }
    }

    [MethodImpl(Numerics.Hot)]
    private void SubstituteBackwards(double[] lower, double[] solution)
    {
        for (var i = unknowns - 1; i >= 0; i--)
        {
            for (var k = i + 1; k < unknowns; k++)
            {
                solution[i] -= lower[k * unknowns + i] * solution[k];
            }

            solution[i] /= lower[i * unknowns + i];
        }
    }
}
