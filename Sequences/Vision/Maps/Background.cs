using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>What a map would hold without its small defects: it follows the backlight and mura, and passes over spots and lines.</summary>
internal sealed class Background
{
    // Five blocks span 2 mm, over twice the largest spot that any table allows. Larger ones meet the wide median.
    private const double BlockMm = 0.4;
    private const int WideFactor = 5;

    // Mura is followed up to this share of the level around it, and let go of gradually by twice that.
    private const float MostFollowed = 0.25f;
    private readonly Plane stretched;

    /// <param name="floor">The least level against which a departure is judged, for a field that is itself nearly black.</param>
    [MethodImpl(Numerics.Hot)]
    public Background(Plane cells, double cellMm, float floor)
    {
        Side = Math.Clamp((int)Math.Round(BlockMm / cellMm), 2, Math.Max(2, Math.Min(cells.Width, cells.Height) / 8));
        var means = cells.Blocks(Side);
        var wide = means.Blocks(WideFactor).Median();
        var (around, departures) = (new Plane(means.Width, means.Height), new Plane(means.Width, means.Height));
        for (var y = 0; y < means.Height; y++)
        {
            for (var x = 0; x < means.Width; x++)
            {
                around[x, y] = wide.At((x + 0.5f) / WideFactor - 0.5f, (y + 0.5f) / WideFactor - 0.5f);
                departures[x, y] =
                    MathF.Abs(means[x, y] - around[x, y])
                    / (MostFollowed * float.MaxNative(around[x, y], float.MaxNative(floor, 1)));
            }
        }
        // The blocks on a strong defect's rim are only partly covered, and are let go of with it.
        using (var grown = departures.ToMat())
        {
            OpenCvSharp.Cv2.Dilate(grown, grown, null);
        }
        for (var i = 0; i < means.Values.Length; i++)
        {
            means.Values[i] = float.Lerp(
                means.Values[i],
                around.Values[i],
                float.ClampNative(departures.Values[i] - 1, 0, 1)
            );
        }
        Blocks = means.Median();
        stretched = Blocks.Resized(Blocks.Width * Side, Blocks.Height, OpenCvSharp.InterpolationFlags.Linear);
        Level = Numerics.Quantile(Blocks.Scatter(), 0.5);
    }

    /// <summary>Cells along a block's side.</summary>
    public int Side { get; }

    public Plane Blocks { get; }

    public float Level { get; }

    [MethodImpl(Numerics.Inline)]
    public float At(float u, float v) => Blocks.At(u / Side - 0.5f, v / Side - 0.5f);

    public void Fill(Span<float> row, int y, float scale, float least)
    {
        var at = Math.Clamp((y + 0.5f) / Side - 0.5f, 0, Blocks.Height - 1);
        Rows.Lerp(
            row,
            stretched.Row((int)at),
            stretched.Row(Math.Min((int)at + 1, Blocks.Height - 1)),
            at - (int)at,
            scale,
            least
        );
    }
}
