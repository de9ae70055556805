using System.Numerics;
using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Makes a decoded image linear in light, and adds a colour one's three planes together.</summary>
internal sealed unsafe class FrameDeveloper
{
    // Three planes of this scale fit into 16 bits.
    private const int ColourPlaneScale = 21844;

    // Nine tenths of a plane's range, since JPEG does not keep a clipped value at the top.
    private const int ColourClipLevel = ColourPlaneScale * 9 / 10;

    private readonly Mat image;
    private readonly int whiteLevel;
    private readonly int channels;
    private readonly int planeScale;
    private readonly bool isDeep;

    /// <summary>The light for each stored value.</summary>
    private readonly int[] curve;

    // Red, green and blue over the whole frame.
    private readonly long[] totals = new long[3];

    public FrameDeveloper(Mat image, int whiteLevel, double gamma)
    {
        this.image = image;
        this.whiteLevel = whiteLevel;
        channels = image.Channels();
        planeScale = channels == 1 ? ushort.MaxValue : ColourPlaneScale;
        isDeep = image.Depth() == MatType.CV_16U;
        curve = new int[1 + (isDeep ? ushort.MaxValue : byte.MaxValue)];
        for (var code = 0; code < curve.Length; code++)
        {
            var share = Math.Min(1.0, code / (double)whiteLevel);
            curve[code] = (int)Math.Round(planeScale * Math.Pow(share, gamma));
        }
    }

    public Frame Develop(double? exposureMs)
    {
        var width = image.Width;
        var height = image.Height;
        var linear = new Mat(height, width, MatType.CV_16UC1);
        var source = image.Data;
        var target = linear.Data;
        Parallel.For(0, height, y =>
        {
            var start = (long)y * width;
            var row = new Span<ushort>((ushort*)target + start, width);
            if (isDeep)
            {
                DevelopRow((ushort*)source + start * channels, row);
            }
            else
            {
                DevelopRow((byte*)source + start * channels, row);
            }
        });

        var pixelCount = (double)width * height;
        var colour = channels == 1 ? null : Array.ConvertAll(totals, total => total / pixelCount);
        var darkCode = whiteLevel / 10;
        return new Frame(linear, channels * planeScale, exposureMs, colour)
        {
            CountsPerCode = Math.Max(1, curve[darkCode + 1] - curve[darkCode]),
        };
    }

    private void DevelopRow<T>(T* codes, Span<ushort> row)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (channels == 1)
        {
            DevelopMonoRow(codes, row);
        }
        else
        {
            DevelopColourRow(codes, row);
        }
    }

    [MethodImpl(Numerics.Hot)]
    private void DevelopMonoRow<T>(T* codes, Span<ushort> row)
        where T : unmanaged, IBinaryInteger<T>
    {
        var light = curve;
        for (var x = 0; x < row.Length; x++)
        {
            row[x] = (ushort)light[int.CreateTruncating(codes[x])];
        }
    }

    [MethodImpl(Numerics.Hot)]
    private void DevelopColourRow<T>(T* codes, Span<ushort> row)
        where T : unmanaged, IBinaryInteger<T>
    {
        var light = curve;
        var reds = 0L;
        var greens = 0L;
        var blues = 0L;
        for (var x = 0; x < row.Length; x++)
        {
            var pixel = codes + 3 * x;
            var blue = light[int.CreateTruncating(pixel[0])];
            var green = light[int.CreateTruncating(pixel[1])];
            var red = light[int.CreateTruncating(pixel[2])];
            reds += red;
            greens += green;
            blues += blue;

            // The sign bit of the headroom, since a branch here would be mispredicted on every stripe.
            var headroom = ColourClipLevel - Math.Max(red, Math.Max(green, blue));
            var clipped = headroom >>> 31;
            row[x] = (ushort)(((red + green + blue) & ~Frame.ClippedBit) | clipped);
        }

        Interlocked.Add(ref totals[0], reds);
        Interlocked.Add(ref totals[1], greens);
        Interlocked.Add(ref totals[2], blues);
    }
}
