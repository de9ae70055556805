namespace TestStation.Vision;

internal static class Clearing
{
    // In cells: how far the blur carries a defect beyond what was marked of it.
    private const int Rim = 2;

    /// <summary>Takes a defect out of the map, so that no later search finds it again.</summary>
    public static void Clear(this ContrastMap map, Blob blob)
    {
        var window = blob.Around(Rim, map.Contrast);
        var support = blob.Support(window, map.Contrast.Width, Rim);
        for (var y = 0; y < window.Height; y++)
        {
            for (var x = 0; x < window.Width; x++)
            {
                map.Contrast[window.X + x, window.Y + y] *= 1 - support[x, y];
            }
        }
    }
}
