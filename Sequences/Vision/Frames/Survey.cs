using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>A quick thumbnail from a fifth of a frame's pixels or fewer: enough to find the module and judge the exposure.</summary>
internal sealed class Survey
{
    private const int Across = 160,
        Block = 10;

    [MethodImpl(Numerics.Hot)]
    public unsafe Survey(Frame frame)
    {
        Step = Math.Max(2, Math.Max(frame.Width, frame.Height) / Across);
        Means = new Plane(frame.Width / Step, frame.Height / Step);
        var block = Math.Min(Step, Block);
        var (inset, clipped) = ((Step - block) / 2, 0);
        for (var y = 0; y < Means.Height * block; y++)
        {
            var row = frame.Row(y / block * Step + inset + y % block) + inset;
            var means = Means.Row(y / block);
            for (var x = 0; x < means.Length; x++, row += Step)
            {
                var sum = 0;
                for (var i = 0; i < block; i++)
                {
                    sum += row[i];
                }
                clipped += frame.IsClipped(row[y % block]) ? 1 : 0;
                means[x] += sum / (float)(block * block);
            }
        }
        ClippedShare = clipped / (double)(Means.Values.Length * block);
    }

    /// <summary>Frame pixels from one entry to the next.</summary>
    public int Step { get; }

    public Plane Means { get; }

    public double ClippedShare { get; }

    public float Level(double quantile) => Numerics.Quantile(Means.Values.AsSpan().ToArray(), quantile);
}
