using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Takes out the waves in which the panel's pixels beat with the camera's. Their pitch drifts across a picture, so they
/// are found tile by tile, as peaks of the spectrum. A spot has no such peak, and a line has a ridge through the
/// origin.
/// </summary>
internal static class Moire
{
    private const int Tile = 128;
    private const int Hop = Tile / 2;

    // In bins along the ray from the origin: a peak is compared with what lies this far before and beyond it.
    private const int Flank = 4;
    private const int LowestBin = Flank + 1;

    // In power, over nine bins. Noise all but never gives this.
    private const float LeastProminence = 6;

    // In cells: wide enough to leave the longest wave that is looked for.
    private const double TrendSigma = 10;

    // A defect is cut down to this many sigmas, or its own spectrum would bury the peaks of its tile.
    private const float MostSigmas = 3;

    // Squared, windows that overlap by half add up to one.
    private static readonly float[] Window =
    [
        .. Enumerable.Range(0, Tile).Select(i => MathF.Sin(MathF.PI * (i + 0.5f) / Tile)),
    ];

    private static readonly Ray[] Rays = [.. RaysOfBins()];

    /// <returns>The root mean square of what was taken out, as a contrast.</returns>
    public static double Remove(Plane light)
    {
        var ripple = RippleOf(light);
        var waves = new Plane(light.Width, light.Height);
        var tileRows = light.Height / Hop + 2;

        // Rows of tiles that overlap are not worked on together.
        for (var parity = 0; parity < 2; parity++)
        {
            var rows = Enumerable.Range(0, tileRows).Where(row => row % 2 == parity).ToList();
            Parallel.ForEach(rows, row => AddWavesOfRow(ripple, waves, top: (row - 1) * Hop));
        }

        return Divide(light, waves);
    }

    /// <summary>The most that is left of the waves at a depth from the edge, where a tile is half empty.</summary>
    /// <param name="taken">What <see cref="Remove"/> gave.</param>
    public static float LeftAt(float depth, double taken) => (float)(2 * taken * Math.Max(0, 1 - depth / Hop));

    [MethodImpl(Numerics.Hot)]
    private static Plane RippleOf(Plane light)
    {
        var ripple = light.Smoothed(TrendSigma);
        for (var i = 0; i < ripple.Values.Length; i++)
        {
            ripple.Values[i] = light.Values[i] / MathF.Max(ripple.Values[i], 1) - 1;
        }

        var most = MostSigmas * new LocalNoise(ripple).High;
        foreach (ref var value in ripple.Values.AsSpan())
        {
            value = Math.Clamp(value, -most, most);
        }

        return ripple;
    }

    [MethodImpl(Numerics.Hot)]
    private static double Divide(Plane light, Plane waves)
    {
        const float LeastGain = 0.2f;
        var squares = 0.0;
        for (var i = 0; i < light.Values.Length; i++)
        {
            light.Values[i] /= MathF.Max(1 + waves.Values[i], LeastGain);
            squares += waves.Values[i] * waves.Values[i];
        }

        return Math.Sqrt(squares / light.Values.Length);
    }

    [MethodImpl(Numerics.Hot)]
    private static void AddWavesOfRow(Plane ripple, Plane waves, int top)
    {
        var tile = new Plane(Tile, Tile);
        var powers = new Plane(Tile, Tile);
        using var tileMat = tile.ToMat();
        using var spectrum = new Mat();
        for (var left = -Hop; left < ripple.Width; left += Hop)
        {
            var part = new Rect(left, top, Tile, Tile).Intersect(new Rect(0, 0, ripple.Width, ripple.Height));
            var inTile = part - new Point(left, top);
            Array.Clear(tile.Values);
            AddWindowed(ripple, part, tile, inTile.Location, inTile.Location);
            Cv2.Dft(tileMat, spectrum, DftFlags.ComplexOutput);
            if (!KeepOnlyPeaks(spectrum.AsSpan<Vec2f>(), powers))
            {
                continue;
            }

            Cv2.Idft(spectrum, tileMat, DftFlags.RealOutput | DftFlags.Scale);
            AddWindowed(tile, inTile, waves, part.Location, inTile.Location);
        }
    }

    /// <param name="inWindow">Where the part begins within its tile.</param>
    [MethodImpl(Numerics.Hot)]
    private static void AddWindowed(Plane source, Rect part, Plane target, Point at, Point inWindow)
    {
        for (var y = 0; y < part.Height; y++)
        {
            var from = source.Row(part.Y + y).Slice(part.X, part.Width);
            var to = target.Row(at.Y + y).Slice(at.X, part.Width);
            var ofRow = Window[inWindow.Y + y];
            for (var x = 0; x < from.Length; x++)
            {
                to[x] += from[x] * ofRow * Window[inWindow.X + x];
            }
        }
    }

    /// <returns>Whether there are any.</returns>
    [MethodImpl(Numerics.Hot)]
    private static bool KeepOnlyPeaks(Span<Vec2f> bins, Plane powers)
    {
        var power = powers.Values;
        for (var i = 0; i < bins.Length; i++)
        {
            power[Rays[i].Centred] = bins[i].Item0 * bins[i].Item0 + bins[i].Item1 * bins[i].Item1;
        }

        using var powerMat = powers.ToMat();
        Cv2.Blur(powerMat, powerMat, new Size(3, 3));
        var hasPeak = false;
        for (var i = 0; i < bins.Length; i++)
        {
            var ray = Rays[i];
            var flanks = MathF.Max(power[ray.Before], power[ray.Beyond]);
            var isPeak = power[ray.Centred] > LeastProminence * flanks;
            bins[i] = isPeak ? bins[i] : default;
            hasPeak |= isPeak;
        }

        return hasPeak;
    }

    private static IEnumerable<Ray> RaysOfBins()
    {
        static int Signed(int bin) => (bin + Hop) % Tile - Hop;
        static int Wrapped(double frequency) => ((int)Math.Round(frequency) + Tile + Hop) % Tile;

        for (var i = 0; i < Tile * Tile; i++)
        {
            var u = Signed(i % Tile);
            var v = Signed(i / Tile);
            int Scaled(double factor) => Wrapped(v * factor) * Tile + Wrapped(u * factor);

            // A bin that is its own flank is never a peak.
            var radius = double.Hypot(u, v);
            var reach = radius < LowestBin ? 0 : Flank / radius;
            yield return new Ray(Scaled(1), Scaled(1 - reach), Scaled(1 + reach));
        }
    }

    /// <summary>A bin and its two flanks, as places in a spectrum that has its origin in the middle.</summary>
    private readonly record struct Ray(int Centred, int Before, int Beyond);
}
