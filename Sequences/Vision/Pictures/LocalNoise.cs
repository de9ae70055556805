using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>
/// The scatter about zero of a plane, place by place: it grows in dim corners and where moiré is left.
/// </summary>
internal sealed class LocalNoise
{
    // A tile's sigma comes from 256 of its cells, and is then the median of five by five tiles, which no defect fills.
    private const int Tile = 32;
    private const int Stride = 2;

    // A place that compression has flattened is no more to be trusted than the rest.
    private const float LeastShareOfTypical = 0.9f;

    // Keeps a picture that has no noise at all from dividing by nothing.
    private const float LeastSigma = 1e-5f;

    private readonly Plane sigmas;

    public LocalNoise(Plane plane)
    {
        var tiles = new Plane((plane.Width + Tile - 1) / Tile, (plane.Height + Tile - 1) / Tile);
        var sample = new float[Tile * Tile];
        for (var i = 0; i < tiles.Values.Length; i++)
        {
            tiles.Values[i] = SigmaOfTile(plane, i % tiles.Width * Tile, i / tiles.Width * Tile, sample);
        }

        Least = MathF.Max(LeastSigma, LeastShareOfTypical * Numerics.Quantile([.. tiles.Values], 0.5));
        sigmas = tiles.Median();
        foreach (ref var sigma in sigmas.Values.AsSpan())
        {
            sigma = MathF.Max(sigma, Least);
        }

        High = Numerics.Quantile([.. sigmas.Values], 0.9);
    }

    public float Least { get; }

    /// <summary>What only the noisiest tenth of the plane exceeds.</summary>
    public float High { get; }

    [MethodImpl(Numerics.Inline)]
    public float At(int x, int y) => sigmas.At((float)x / Tile - 0.5f, (float)y / Tile - 0.5f);

    /// <summary>The last tile of a row or column is moved in, so that it is whole.</summary>
    [MethodImpl(Numerics.Hot)]
    private static float SigmaOfTile(Plane plane, int left, int top, float[] sample)
    {
        var right = Math.Min(left + Tile, plane.Width);
        var bottom = Math.Min(top + Tile, plane.Height);
        var count = 0;
        for (var y = Math.Max(0, bottom - Tile); y < bottom; y += Stride)
        {
            for (var x = Math.Max(0, right - Tile); x < right; x += Stride)
            {
                sample[count++] = plane[x, y];
            }
        }

        return Numerics.RobustSigma(sample.AsSpan(0, count));
    }
}
