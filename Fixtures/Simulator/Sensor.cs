using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TestStation.Simulator;

/// <summary>A 12-bit mono camera framed on one part: vignetting, shot and read noise, and hot pixels.</summary>
internal sealed class Sensor
{
    public const int WhiteLevel = 4095;
    public const double NominalExposureMs = 20;
    private const float FullWell = 12_000,
        ReadNoise = 3,
        Offset = 0.012f,
        Vignetting = 0.2f;
    private readonly float[] normals = new float[1 << 18];
    private readonly ILookup<int, (int X, float Rate)> hotPixels;
    private readonly int seed;
    private int frames;

    /// <param name="magnification">Camera pixels to a display pixel.</param>
    public Sensor(ModuleModel model, int seed, double? magnification = null)
    {
        // As an engineer would choose it: four pixels or so to the panel's, fewer where that takes a very large sensor.
        var perPixel = magnification ?? Math.Clamp(Math.Sqrt(9e6 / (model.Columns * model.Rows)), 3.3, 4.3);
        MmPerPixel = model.PitchMm / perPixel;
        var margin = 2 / MmPerPixel + 0.04 * perPixel * Math.Max(model.Columns, model.Rows);
        (Width, Height, this.seed) = (
            (int)(model.Columns * perPixel + margin),
            (int)(model.Rows * perPixel + margin),
            seed
        );
        var random = new Random(seed);
        for (var i = 0; i < normals.Length; i++)
        {
            normals[i] = (float)random.Normal();
        }
        hotPixels = Enumerable
            .Range(0, Width * Height / 200_000)
            .ToLookup(_ => random.Next(Height), _ => (random.Next(Width), (float)random.Between(0.01, 0.1)));
    }

    public int Width { get; }

    public int Height { get; }

    public double MmPerPixel { get; }

    public static Action<int, float[]> Even(float light) => (_, row) => Array.Fill(row, light);

    /// <param name="light">Fills a row with light, 1 being full scale at the nominal exposure.</param>
    /// <param name="averaged">How many frames the result is the mean of.</param>
    public byte[] Expose(Action<int, float[]> light, double exposureMs, int averaged = 1)
    {
        var pixels = GC.AllocateUninitializedArray<byte>(2 * Width * Height);
        var random = new Random(seed + 7919 * Interlocked.Increment(ref frames));
        var starts = Enumerable.Range(0, Height).Select(_ => random.Next(normals.Length)).ToArray();
        Parallel.For(
            0,
            Height,
            () => new float[Width],
            (y, _, row) =>
            {
                light(y, row);
                foreach (var (x, rate) in hotPixels[y])
                {
                    row[x] += rate;
                }
                ReadOut(
                    y,
                    row,
                    (float)(exposureMs / NominalExposureMs),
                    1 / MathF.Sqrt(averaged),
                    starts[y],
                    MemoryMarshal.Cast<byte, ushort>(pixels.AsSpan(2 * y * Width, 2 * Width))
                );
                return row;
            },
            _ => { }
        );
        return pixels;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadOut(int y, float[] row, float exposure, float noise, int start, Span<ushort> counts)
    {
        var (down, fade) = (y - Height / 2f, 4 * Vignetting / ((float)Width * Width + (float)Height * Height));
        for (var x = 0; x < counts.Length; x++)
        {
            var across = x - Width / 2f;
            var signal = MathF.Max(row[x], 0) * exposure * (1 - fade * (across * across + down * down));
            signal +=
                noise
                * normals[(start + x) & (normals.Length - 1)]
                * MathF.Sqrt(signal / FullWell + ReadNoise * ReadNoise / (FullWell * FullWell));
            counts[x] = (ushort)Math.Clamp((int)((signal + Offset) * WhiteLevel + 0.5f), 0, WhiteLevel);
        }
    }
}
