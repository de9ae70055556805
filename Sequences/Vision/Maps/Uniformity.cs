namespace TestStation.Vision;

internal static class Uniformity
{
    private const int MapSide = 40;

    /// <summary>Each point is the mean over a few millimetres, as a luminance meter's spot would be.</summary>
    public static LuminanceMap Of(Background white, Recipe recipe)
    {
        var (panel, blocks) = (recipe.Panel, white.Blocks);
        double Spot(double x, double y) => Enumerable.Range(0, 25)
            .Average(k => white.At((float)(x * panel.Columns + (k % 5 - 2) * white.Side), (float)(y * panel.Rows + (k / 5 - 2) * white.Side)));
        var centre = Spot(0.5, 0.5);
        var scale = Math.Min(1, MapSide / (double)Math.Max(blocks.Width, blocks.Height));
        var map = blocks.Resized(Math.Max(1, (int)(blocks.Width * scale)), Math.Max(1, (int)(blocks.Height * scale)), OpenCvSharp.InterpolationFlags.Area);
        return new LuminanceMap(map.Width, map.Height, Array.ConvertAll(map.Values, value => (float)Math.Round(value / centre, 3)),
            [.. recipe.Optics.Points.SelectMany(y => recipe.Optics.Points.Select(x => Math.Round(Spot(x, y) / centre, 4)))]);
    }
}
