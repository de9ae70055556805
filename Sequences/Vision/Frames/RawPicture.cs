using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A picture's stored values at 16 bits each, low byte first, with the white level and gamma that are usual for its kind.</summary>
public sealed record RawPicture(int Width, int Height, int Channels, byte[] Pixels, int WhiteLevel, double Gamma)
{
    public static bool IsPicture(string path) =>
        ImageFile.Extensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    public static RawPicture Read(string path)
    {
        using var image = ImageFile.Read(path);
        return Of(image);
    }

    /// <summary>Nothing is inferred from the content, since every frame of a capture must be read alike.</summary>
    public static unsafe RawPicture Of(Mat image)
    {
        using var wide = new Mat();
        image.ConvertTo(wide, MatType.CV_16U);
        var pixels = new ReadOnlySpan<byte>(
            wide.DataPointer,
            2 * image.Width * image.Height * image.Channels()
        ).ToArray();
        return new RawPicture(
            image.Width,
            image.Height,
            image.Channels(),
            pixels,
            image.Depth() == MatType.CV_8U ? 255 : 65535,
            CaptureFolder.UsualGamma(image)
        );
    }
}
