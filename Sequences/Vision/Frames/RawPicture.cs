using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// A picture's stored values at 16 bits each, low byte first, with the white level and gamma that are usual for its
/// kind.
/// </summary>
public sealed record RawPicture(int Width, int Height, int Channels, byte[] Pixels, int WhiteLevel, double Gamma)
{
    public static bool IsPicture(string path) => ImageFile.HasPictureExtension(path);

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
        var channels = image.Channels();
        var byteCount = sizeof(ushort) * image.Width * image.Height * channels;
        var pixels = new ReadOnlySpan<byte>(wide.DataPointer, byteCount).ToArray();
        int whiteLevel = image.Depth() == MatType.CV_8U ? byte.MaxValue : ushort.MaxValue;
        return new RawPicture(image.Width, image.Height, channels, pixels, whiteLevel, CaptureFolder.UsualGamma(image));
    }
}
