using System.Numerics;
using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Arithmetic on whole rows: in vectors as far as those fit, and then one value at a time.</summary>
internal static class Rows
{
    private static int Lanes => Vector<float>.Count;

    /// <summary>Adds a row to another, and gives the added row's sum.</summary>
    [MethodImpl(Numerics.Hot)]
    public static float Add(Span<float> sums, ReadOnlySpan<float> row)
    {
        var inVectors = InVectors(sums.Length);
        var laneTotals = Vector<float>.Zero;
        for (var i = 0; i < inVectors; i += Lanes)
        {
            var values = Load(row, i);
            var added = Load(sums, i) + values;
            added.CopyTo(sums[i..]);
            laneTotals += values;
        }

        var total = Vector.Sum(laneTotals);
        for (var i = inVectors; i < sums.Length; i++)
        {
            sums[i] += row[i];
            total += row[i];
        }

        return total;
    }

    [MethodImpl(Numerics.Hot)]
    public static void Divide(Span<float> values, ReadOnlySpan<float> divisors)
    {
        var inVectors = InVectors(values.Length);
        for (var i = 0; i < inVectors; i += Lanes)
        {
            var quotients = Load(values, i) / Load(divisors, i);
            quotients.CopyTo(values[i..]);
        }

        for (var i = inVectors; i < values.Length; i++)
        {
            values[i] /= divisors[i];
        }
    }

    /// <summary>Turns values into (value - background) / reference.</summary>
    [MethodImpl(Numerics.Hot)]
    public static void Contrast(Span<float> values, ReadOnlySpan<float> background, ReadOnlySpan<float> reference)
    {
        var inVectors = InVectors(values.Length);
        for (var i = 0; i < inVectors; i += Lanes)
        {
            var contrast = (Load(values, i) - Load(background, i)) / Load(reference, i);
            contrast.CopyTo(values[i..]);
        }

        for (var i = inVectors; i < values.Length; i++)
        {
            values[i] = (values[i] - background[i]) / reference[i];
        }
    }

    /// <summary>Scales values, and holds them to a least one.</summary>
    public static void Scale(Span<float> values, float scale, float least) =>
        Lerp(values, values, values, share: 0, scale, least);

    /// <summary>Goes a share of the way from one row to another, scales that, and holds it to a least value.</summary>
    [MethodImpl(Numerics.Hot)]
    public static void Lerp(
        Span<float> result,
        ReadOnlySpan<float> from,
        ReadOnlySpan<float> to,
        float share,
        float scale,
        float least
    )
    {
        var fromWeight = scale * (1 - share);
        var toWeight = scale * share;
        var inVectors = InVectors(result.Length);
        for (var i = 0; i < inVectors; i += Lanes)
        {
            var mixed = Load(from, i) * fromWeight + Load(to, i) * toWeight;
            Vector.Max(mixed, new Vector<float>(least)).CopyTo(result[i..]);
        }

        for (var i = inVectors; i < result.Length; i++)
        {
            result[i] = MathF.Max(scale * float.Lerp(from[i], to[i], share), least);
        }
    }

    /// <summary>
    /// Marks the entries where sign times value passes the threshold. Few do, so whole vectors are skipped.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    public static void Mark(Span<byte> marks, ReadOnlySpan<float> values, float sign, float threshold)
    {
        var inVectors = InVectors(values.Length);
        for (var i = 0; i < inVectors; i += Lanes)
        {
            if (Vector.GreaterThanAny(Load(values, i) * sign, new Vector<float>(threshold)))
            {
                MarkEach(marks[i..], values.Slice(i, Lanes), sign, threshold);
            }
        }

        MarkEach(marks[inVectors..], values[inVectors..], sign, threshold);
    }

    [MethodImpl(Numerics.Inline)]
    private static void MarkEach(Span<byte> marks, ReadOnlySpan<float> values, float sign, float threshold)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] * sign > threshold)
            {
                marks[i] |= 1;
            }
        }
    }

    /// <summary>How many of so many values fill whole vectors.</summary>
    [MethodImpl(Numerics.Inline)]
    private static int InVectors(int length) => length - length % Lanes;

    [MethodImpl(Numerics.Inline)]
    private static Vector<float> Load(ReadOnlySpan<float> row, int start) => new(row[start..]);
}
