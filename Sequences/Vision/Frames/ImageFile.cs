using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Reads and writes pictures through bytes, because OpenCV's own file functions fail on names outside ASCII.
/// </summary>
internal static class ImageFile
{
    public static readonly string[] Extensions = [".png", ".tif", ".tiff", ".bmp", ".jpg", ".jpeg"];

    private const long MaxBytes = 1L << 30;

    // In pixels. Anything smaller is an icon or a thumbnail.
    private const int LeastSide = 32;

    static ImageFile() => Cv2.SetLogLevel(LogLevel.SILENT);

    public static bool HasPictureExtension(string path) =>
        Extensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    /// <summary>At full depth, turned as its EXIF data say, with one channel or three.</summary>
    public static Mat Read(string path) => Read(path, FileUse.Copy);

    /// <inheritdoc cref="Read(string)"/>
    public static Mat Read(string path, FileUse use)
    {
        var image = UserFile.Read(path, MaxBytes, file => Read(path, file, use));
        if (image is null)
        {
            throw new CaptureException(FileRefusals.Damaged(path));
        }

        if (!IsUsable(image))
        {
            image.Dispose();
            throw InputException.At(path, FileRefusals.UnusablePicture);
        }

        return image;
    }

    public static void Write(string path, Mat image)
    {
        if (!HasPictureExtension(path))
        {
            throw InputException.At(path, FileRefusals.UnknownExtension(Extensions));
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllBytes(path, image.ImEncode(Path.GetExtension(path)));
    }

    /// <summary>
    /// Many programs save a mono camera's frame as three equal channels, so the count of channels does not tell.
    /// </summary>
    public static bool IsColour(Mat image)
    {
        if (image.Channels() == 1)
        {
            return false;
        }

        // The sides are primes, so that the samples do not all fall on the same stripe.
        using var samples = image.Resize(new Size(97, 89), interpolation: InterpolationFlags.Nearest);
        using var blue = samples.ExtractChannel(0);
        using var green = samples.ExtractChannel(1);
        using var red = samples.ExtractChannel(2);
        return Cv2.Norm(blue, green) + Cv2.Norm(green, red) > 0;
    }

    /// <summary>Takes the picture over, and gives it back with three channels or one.</summary>
    public static Mat As(Mat image, bool colour)
    {
        var hasThreeChannels = image.Channels() == 3;
        if (hasThreeChannels == colour)
        {
            return image;
        }

        using (image)
        {
            return image.CvtColor(colour ? ColorConversionCodes.GRAY2BGR : ColorConversionCodes.BGR2GRAY);
        }
    }

    /// <returns>None if the file is damaged.</returns>
    private static Mat? Read(string path, FileStream file, FileUse use)
    {
        // An empty file is a picture that was never written, rather than some other kind of file.
        if (file.Length == 0)
        {
            return null;
        }

        var header = ReadHeader(path, file);
        if (PlainTiff.In(file) is { } plain)
        {
            return use == FileUse.Map ? plain.Map(file) : plain.Copy(file);
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
        file.Position = 0;
        file.ReadExactly(bytes);

        // A cut JPEG decodes without complaint, its missing part filled with grey.
        return header.IsWhole(bytes) ? Decode(bytes) : null;
    }

    private static ImageHeader ReadHeader(string path, Stream file)
    {
        var header = ImageHeader.Of(file) ?? throw InputException.At(path, FileRefusals.NotAPicture);
        if (header.Pixels > ImageHeader.MaxPixels)
        {
            throw InputException.At(path, FileRefusals.TooManyPixels(header.Pixels));
        }

        return header;
    }

    /// <returns>None if the bytes give no picture.</returns>
    private static Mat? Decode(byte[] bytes)
    {
        try
        {
            var image = Cv2.ImDecode(bytes, ImreadModes.AnyDepth | ImreadModes.AnyColor);
            if (image.Empty())
            {
                image.Dispose();
                return null;
            }

            return image;
        }
        catch (OpenCVException)
        {
            return null;
        }
    }

    private static bool IsUsable(Mat image) =>
        image.Depth() is MatType.CV_8U or MatType.CV_16U && Math.Min(image.Width, image.Height) >= LeastSide;
}
