namespace TestStation.Vision;

/// <summary>
/// What is dark inside the panel, or on it, is so on white and on gray alike. A large shadow in one frame alone is not.
/// </summary>
/// <remarks>This is how lost rows look once a frame has been compressed, and so does a hand or a cable.</remarks>
internal static class PassingShadows
{
    // In cells. A few weak pixels can be dark on gray alone.
    private const int LeastExtent = 20;

    // No mura takes this share of the light.
    private const float LeastDepth = 0.5f;

    // Of its depth: the faintest colour is a fifth of white, so white has at least about that much of any real one.
    private const float LeastShareElsewhere = 0.08f;

    /// <exception cref="CaptureException">The blob is in one frame alone.</exception>
    public static void Refuse(Blob blob, PanelFrames frames)
    {
        if (blob.Sign > 0 || Math.Max(blob.Box.Width, blob.Box.Height) < LeastExtent)
        {
            return;
        }

        var depths = BlobSizer
            .LayersFor(frames, blob.Sign)
            .Select(layer => (layer.Map.PatternName, Depth: DepthOn(layer.Map, blob)))
            .OrderByDescending(seen => seen.Depth)
            .ToList();
        if (depths[0].Depth > LeastDepth && depths[1].Depth < LeastShareElsewhere * depths[0].Depth)
        {
            throw new CaptureException(BenchRefusals.LostData(depths[0].PatternName));
        }
    }

    /// <summary>That of the blob's core, which a spot that it happens to cross does not move.</summary>
    private static float DepthOn(ContrastMap map, Blob blob) =>
        Numerics.Quantile(Array.ConvertAll(blob.Cells, cell => -map.Contrast.Values[cell]), 0.8);
}
