using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// A camera frame, developed to one 16-bit plane that is linear in light. It is never rotated or resampled.
/// </summary>
public sealed unsafe class Frame : IDisposable
{
    /// <summary>
    /// A colour frame is the sum of its three planes, so no single level marks saturation; this bit of each pixel does.
    /// </summary>
    internal const int ClippedBit = 1;

    // Of full scale. A sensor's saturated pixels may fall a few counts short of it.
    private const double ClippedShare = 0.998;

    private readonly ushort* data;
    private readonly int clipLevel;

    /// <summary>Takes over pixels that are linear already.</summary>
    internal Frame(Mat pixels, int fullScale, double? exposureMs, double[]? colour)
    {
        Pixels = pixels;
        Width = pixels.Width;
        Height = pixels.Height;
        FullScale = fullScale;
        ExposureMs = exposureMs;
        Colour = colour;
        data = (ushort*)pixels.DataPointer;
        clipLevel = (int)Math.Ceiling(ClippedShare * fullScale);
    }

    public int Width { get; }

    public int Height { get; }

    internal Mat Pixels { get; }

    internal int FullScale { get; }

    internal double? ExposureMs { get; }

    /// <summary>The means of a colour camera's red, green and blue, which add up to the frame's own.</summary>
    internal double[]? Colour { get; }

    /// <summary>The step from one stored value to the next, in the dark.</summary>
    internal int CountsPerCode { get; init; } = 1;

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
        var image = new Mat(height, width, MatType.CV_16UC(channels));
        pixels.CopyTo(new Span<byte>(image.DataPointer, sizeof(ushort) * channels * width * height));
        return Develop(image, whiteLevel, gamma, exposureMs);
    }

    public void Dispose() => Pixels.Dispose();

    /// <summary>Takes over a decoded image of 8 or 16 bits and one or three channels.</summary>
    internal static Frame Develop(Mat image, int whiteLevel, double gamma, double? exposureMs)
    {
        var isLinearAlready = image.Type() == MatType.CV_16UC1 && gamma == 1;
        if (isLinearAlready)
        {
            return new Frame(image, whiteLevel, exposureMs, colour: null);
        }

        using (image)
        {
            return new FrameDeveloper(image, whiteLevel, gamma).Develop(exposureMs);
        }
    }

    [MethodImpl(Numerics.Inline)]
    internal ushort* Row(int y) => data + (long)y * Width;

    [MethodImpl(Numerics.Inline)]
    internal bool IsClipped(ushort value) => Colour is null ? value >= clipLevel : (value & ClippedBit) != 0;

    /// <summary>A level as it is stored in a pixel that did not saturate.</summary>
    [MethodImpl(Numerics.Inline)]
    internal ushort AsUnclipped(int level) => (ushort)(Colour is null ? level : level & ~ClippedBit);
}
