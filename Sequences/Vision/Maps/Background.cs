using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>What a map would hold without its small defects: it follows the backlight and mura, and passes over spots and lines.</summary>
internal sealed class Background
{
    // Five blocks span 2 mm, over twice the largest spot that any table allows. Larger ones meet the wide median.
    private const double BlockMm = 0.4;
    private const int WideFactor = 5;
    private const float MostDeparture = 0.2f;
    private readonly Plane stretched;

    /// <param name="floor">The least level against which a departure is judged, for a field that is itself nearly black.</param>
    [MethodImpl(Numerics.Hot)]
    public Background(Plane cells, double cellMm, float floor)
    {
        Side = Math.Clamp((int)Math.Round(BlockMm / cellMm), 2, Math.Max(2, Math.Min(cells.Width, cells.Height) / 8));
        Fine = cells.Blocks(Side).Median();
        Blocks = new Plane(Fine.Width, Fine.Height);
        var wide = Fine.Blocks(WideFactor).Median();
        for (var y = 0; y < Blocks.Height; y++)
        {
            for (var x = 0; x < Blocks.Width; x++)
            {
                var around = wide.At((x + 0.5f) / WideFactor - 0.5f, (y + 0.5f) / WideFactor - 0.5f);
                Blocks[x, y] = MathF.Abs(Fine[x, y] - around) > MostDeparture * MathF.Max(around, floor) ? around : Fine[x, y];
            }
        }
        stretched = Blocks.Resized(Blocks.Width * Side, Blocks.Height, OpenCvSharp.InterpolationFlags.Linear);
        Level = Numerics.Quantile(Fine.Scatter(), 0.5);
    }

    /// <summary>Cells along a block's side.</summary>
    public int Side { get; }

    public Plane Blocks { get; }

    /// <summary>The same, with large dark or bright areas still in it.</summary>
    public Plane Fine { get; }

    public float Level { get; }

    [MethodImpl(Numerics.Inline)]
    public float At(float u, float v) => Blocks.At(u / Side - 0.5f, v / Side - 0.5f);

    public void Fill(Span<float> row, int y, float scale, float least)
    {
        var at = Math.Clamp((y + 0.5f) / Side - 0.5f, 0, Blocks.Height - 1);
        Rows.Lerp(row, stretched.Row((int)at), stretched.Row(Math.Min((int)at + 1, Blocks.Height - 1)), at - (int)at, scale, least);
    }
}
