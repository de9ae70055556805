using System.Numerics;
using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Arithmetic on whole rows, in vectors.</summary>
internal static class Rows
{
    /// <summary>Adds a row to another, and gives the added row's sum.</summary>
    [MethodImpl(Numerics.Hot)]
    public static float Add(Span<float> sums, ReadOnlySpan<float> row)
    {
        var (i, total) = (0, Vector<float>.Zero);
        for (; i <= sums.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            var values = new Vector<float>(row[i..]);
            (new Vector<float>(sums[i..]) + values).CopyTo(sums[i..]);
            total += values;
        }
        var sum = Vector.Sum(total);
        for (; i < sums.Length; i++)
        {
            sums[i] += row[i];
            sum += row[i];
        }
        return sum;
    }

    /// <summary>Turns values into (value - background) / reference.</summary>
    [MethodImpl(Numerics.Hot)]
    public static void Contrast(Span<float> values, ReadOnlySpan<float> background, ReadOnlySpan<float> reference)
    {
        var i = 0;
        for (; i <= values.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            (
                (new Vector<float>(values[i..]) - new Vector<float>(background[i..]))
                / new Vector<float>(reference[i..])
            ).CopyTo(values[i..]);
        }
        for (; i < values.Length; i++)
        {
            values[i] = (values[i] - background[i]) / reference[i];
        }
    }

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
        var i = 0;
        for (; i <= result.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            var mixed =
                new Vector<float>(from[i..]) * (scale * (1 - share)) + new Vector<float>(to[i..]) * (scale * share);
            Vector.MaxNative(mixed, new Vector<float>(least)).CopyTo(result[i..]);
        }
        for (; i < result.Length; i++)
        {
            result[i] = MathF.Max(scale * float.Lerp(from[i], to[i], share), least);
        }
    }

    /// <summary>Marks the entries where sign times value passes the threshold. Few do, so whole vectors are skipped.</summary>
    [MethodImpl(Numerics.Hot)]
    public static void Mark(Span<byte> marks, ReadOnlySpan<float> values, float sign, float threshold)
    {
        for (var i = 0; i < values.Length; i += Vector<float>.Count)
        {
            if (
                i + Vector<float>.Count > values.Length
                || Vector.GreaterThanAny(new Vector<float>(values[i..]) * sign, new Vector<float>(threshold))
            )
            {
                for (var j = i; j < Math.Min(i + Vector<float>.Count, values.Length); j++)
                {
                    marks[j] |= (byte)(values[j] * sign > threshold ? 1 : 0);
                }
            }
        }
    }
}
