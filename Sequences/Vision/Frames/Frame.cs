using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A camera frame, developed to one 16-bit plane that is linear in light. It is never rotated or resampled.</summary>
public sealed unsafe class Frame : IDisposable
{
    // A colour frame is the sum of its three planes, so no single level marks saturation; its lowest bit does,
    // from nine tenths of a plane's range, since JPEG does not keep a clipped value at the top.
    private const int ColourPlaneScale = 21844;
    private readonly ushort* data;
    private readonly int clipLevel;

    private Frame(Mat pixels, int fullScale, double? exposureMs, double[]? colour)
    {
        (Pixels, FullScale, ExposureMs, Colour) = (pixels, fullScale, exposureMs, colour);
        (Width, Height, clipLevel) = (pixels.Width, pixels.Height, (int)Math.Ceiling(0.998 * fullScale));
        data = (ushort*)pixels.DataPointer;
    }

    public int Width { get; }

    public int Height { get; }

    internal Mat Pixels { get; }

    internal int FullScale { get; }

    internal double? ExposureMs { get; }

    /// <summary>The means of a colour camera's red, green and blue, which add up to the frame's own.</summary>
    internal double[]? Colour { get; }

    /// <summary>The step from one stored value to the next, in the dark.</summary>
    internal int CountsPerCode { get; private init; } = 1;

    internal Span<ushort> All => new(data, Width * Height);

    /// <param name="pixels">16 bits each, low byte first; blue, green and red where there are three channels.</param>
    public static Frame FromPixels(
        int width,
        int height,
        int channels,
        ReadOnlySpan<byte> pixels,
        int whiteLevel,
        double gamma,
        double? exposureMs
    )
    {
        var mat = new Mat(height, width, MatType.CV_16UC(channels));
        pixels.CopyTo(new Span<byte>(mat.DataPointer, 2 * channels * width * height));
        return Develop(mat, whiteLevel, gamma, exposureMs);
    }

    public void Dispose() => Pixels.Dispose();

    /// <summary>Takes over a decoded image of 8 or 16 bits and one or three channels.</summary>
    internal static Frame Develop(Mat image, int whiteLevel, double gamma, double? exposureMs)
    {
        var (channels, deep) = (image.Channels(), image.Depth() == MatType.CV_16U);
        if (channels == 1 && deep && gamma == 1)
        {
            return new Frame(image, whiteLevel, exposureMs, null);
        }
        using var source = image;
        var scale = channels == 1 ? ushort.MaxValue : ColourPlaneScale;
        var curve = new int[deep ? 65536 : 256];
        for (var code = 0; code < curve.Length; code++)
        {
            curve[code] = (int)Math.Round(scale * Math.Pow(Math.Min(1.0, code / (double)whiteLevel), gamma));
        }
        var linear = new Mat(image.Height, image.Width, MatType.CV_16UC1);
        var (from, to, width, height) = (image.Data, linear.Data, image.Width, image.Height);
        var totals = new long[height * 3];
        Parallel.For(0, height, y =>
        {
            var row = new Span<ushort>((ushort*)to + (long)y * width, width);
            var start = (long)y * width * channels;
            if (deep)
            {
                DevelopRow((ushort*)from + start, channels, curve, row, totals.AsSpan(3 * y, 3));
            }
            else
            {
                DevelopRow((byte*)from + start, channels, curve, row, totals.AsSpan(3 * y, 3));
            }
        });
        double[] sums = [0, 0, 0];
        for (var i = 0; i < totals.Length; i++)
        {
            sums[i % 3] += totals[i];
        }
        var all = (double)width * height;
        return new Frame(
            linear,
            channels * scale,
            exposureMs,
            channels == 1 ? null : [sums[0] / all, sums[1] / all, sums[2] / all]
        )
        {
            CountsPerCode = Math.Max(1, curve[whiteLevel / 10 + 1] - curve[whiteLevel / 10]),
        };
    }

    [MethodImpl(Numerics.Inline)]
    internal ushort* Row(int y) => data + (long)y * Width;

    [MethodImpl(Numerics.Inline)]
    internal bool IsClipped(ushort value) => Colour is null ? value >= clipLevel : (value & 1) == 1;

    [MethodImpl(Numerics.Hot)]
    private static void DevelopRow<T>(T* source, int channels, int[] curve, Span<ushort> row, Span<long> totals)
        where T : unmanaged, System.Numerics.IBinaryInteger<T>
    {
        if (channels == 1)
        {
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = (ushort)curve[int.CreateTruncating(source[x])];
            }
            return;
        }
        long reds = 0,
            greens = 0,
            blues = 0;
        for (var x = 0; x < row.Length; x++, source += 3)
        {
            int blue = curve[int.CreateTruncating(source[0])],
                green = curve[int.CreateTruncating(source[1])],
                red = curve[int.CreateTruncating(source[2])];
            (reds, greens, blues) = (reds + red, greens + green, blues + blue);
            row[x] = (ushort)(
                (red + green + blue) & ~1 | (ColourPlaneScale * 9 / 10 - Math.Max(red, Math.Max(green, blue))) >>> 31
            );
        }
        (totals[0], totals[1], totals[2]) = (reds, greens, blues);
    }
}
