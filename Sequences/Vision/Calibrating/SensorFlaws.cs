using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>A sensor's offset and hot pixels, from a dark frame or, for want of one, from the black pattern.</summary>
internal sealed unsafe class SensorFlaws
{
    private const int MaxHotPixels = 200_000;
    private readonly List<(int X, int Y, int Excess)> hot = [];
    private readonly Frame source;

    /// <param name="level">Of the black pattern; none for a true dark frame, in which whatever is bright is hot.</param>
    [MethodImpl(Numerics.Hot)]
    public SensorFlaws(Frame dark, float offset, float? level = null)
    {
        (source, Offset) = (dark, offset);
        var floor = level ?? offset;
        var threshold = (ushort)Math.Min(floor + 0.008 * dark.FullScale, ushort.MaxValue);
        for (var y = 1; y < dark.Height - 1 && hot.Count < MaxHotPixels; y++)
        {
            var row = new ReadOnlySpan<ushort>(dark.Row(y), dark.Width - 1);
            for (var x = 1; row[x..].IndexOfAnyExceptInRange((ushort)0, threshold) is >= 0 and var next; x++)
            {
                x += next;
                // Light that came through the lens is spread over the neighbours; a hot pixel stands alone.
                if (level is null || Neighbours(dark, x, y).Brightest - floor < 0.35 * (row[x] - floor))
                {
                    hot.Add((x, y, (int)(row[x] - floor)));
                }
            }
        }
    }

    public float Offset { get; }

    public bool Fits(Frame frame) => (frame.Width, frame.Height) == (source.Width, source.Height);

    /// <summary>The offset in another frame's units, which differ if it was saved at another depth.</summary>
    public float OffsetIn(Frame frame) => Offset * frame.FullScale / source.FullScale;

    /// <summary>Takes each hot pixel's dark current out. Unlike filling in from the neighbours, that keeps the stripes intact.</summary>
    [MethodImpl(Numerics.Hot)]
    public void Repair(Frame frame)
    {
        var share = frame.ExposureMs / source.ExposureMs * frame.FullScale / source.FullScale ?? SeenShare(frame);
        foreach (var (x, y, excess) in hot)
        {
            ref var pixel = ref frame.Row(y)[x];
            var repaired = frame.IsClipped(pixel)
                ? Neighbours(frame, x, y).Mean
                : Math.Max(pixel - share * excess, OffsetIn(frame));
            pixel = (ushort)((int)repaired & (frame.Colour is null ? ~0 : ~1));
        }
    }

    /// <summary>Fills hot pixels in from their neighbours, which suits a frame without stripes and does no harm if done twice.</summary>
    [MethodImpl(Numerics.Hot)]
    public void Replace(Frame frame)
    {
        foreach (var (x, y, _) in hot)
        {
            var (mean, brightest) = Neighbours(frame, x, y);
            frame.Row(y)[x] = (ushort)((int)((8 * mean - brightest) / 7) & (frame.Colour is null ? ~0 : ~1));
        }
    }

    private static (float Mean, int Brightest) Neighbours(Frame frame, int x, int y)
    {
        int sum = 0,
            brightest = 0;
        for (var k = 0; k < 9; k++)
        {
            var value = k == 4 ? 0 : frame.Row(y + k / 3 - 1)[x + k % 3 - 1];
            (sum, brightest) = (sum + value, Math.Max(brightest, value));
        }
        return (sum / 8f, brightest);
    }

    private double SeenShare(Frame frame) =>
        hot.Count == 0
            ? 0
            : Math.Max(
                0,
                Numerics.Median(
                    hot.OrderByDescending(pixel => pixel.Excess)
                        .Take(hot.Count / 2 + 1)
                        .Select(pixel =>
                            (frame.Row(pixel.Y)[pixel.X] - Neighbours(frame, pixel.X, pixel.Y).Mean)
                            / (double)Math.Max(1, pixel.Excess)
                        )
                )
            );
}
