using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Reads and writes pictures through bytes, because OpenCV's own file functions fail on names outside ASCII.</summary>
internal static class ImageFile
{
    public static readonly string[] Extensions = [".png", ".tif", ".tiff", ".bmp", ".jpg", ".jpeg"];

    private const long MaxBytes = 1L << 30;

    static ImageFile() => Cv2.SetLogLevel(LogLevel.SILENT);

    /// <summary>At full depth, turned as its EXIF data say, with one channel or three.</summary>
    public static Mat Read(string path)
    {
        ImageHeader? header = null;
        var bytes = UserFile.ReadBytes(path, MaxBytes, file =>
        {
            header = ImageHeader.Of(file);
            if (header is null && file.Length > 0)
            {
                throw InputException.At(path, FileRefusals.NotAPicture);
            }

            if (header is { Pixels: > ImageHeader.MaxPixels and var pixels })
            {
                throw InputException.At(path, FileRefusals.TooManyPixels(pixels));
            }
        });
        Mat? image = null;
        try
        {
            // A cut JPEG decodes without complaint, its missing part filled with grey.
            image =
                header?.IsWhole(bytes) == true
                    ? Cv2.ImDecode(bytes, ImreadModes.AnyDepth | ImreadModes.AnyColor)
                    : null;
        }
        catch (OpenCVException)
        {
            // Reported below, like any other file that gives no picture.
        }
        if (image is null || image.Empty())
        {
            image?.Dispose();
            throw new CaptureException(FileRefusals.Damaged(path));
        }
        if (image.Depth() is not (MatType.CV_8U or MatType.CV_16U) || Math.Min(image.Width, image.Height) < 32)
        {
            image.Dispose();
            throw InputException.At(path, FileRefusals.UnusablePicture);
        }
        return image;
    }

    public static void Write(string path, Mat image)
    {
        if (!Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()))
        {
            throw InputException.At(path, FileRefusals.UnknownExtension(Extensions));
        }
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllBytes(path, image.ImEncode(Path.GetExtension(path)));
    }

    /// <summary>Many programs save a mono camera's frame as three equal channels, so the count of channels does not tell.</summary>
    public static bool IsColour(Mat image)
    {
        if (image.Channels() == 1)
        {
            return false;
        }
        using var small = image.Resize(new Size(97, 89), interpolation: InterpolationFlags.Nearest);
        using Mat blue = small.ExtractChannel(0),
            green = small.ExtractChannel(1),
            red = small.ExtractChannel(2);
        return Cv2.Norm(blue, green) + Cv2.Norm(green, red) > 0;
    }

    /// <summary>Takes the picture over, and gives it back with three channels or one.</summary>
    public static Mat As(Mat image, bool colour)
    {
        if (colour == (image.Channels() == 3))
        {
            return image;
        }
        using (image)
        {
            return image.CvtColor(colour ? ColorConversionCodes.GRAY2BGR : ColorConversionCodes.BGR2GRAY);
        }
    }
}
