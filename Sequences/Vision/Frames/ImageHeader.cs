namespace TestStation.Vision;

/// <summary>What can be told of a picture file from a few of its bytes, before it is read into memory.</summary>
/// <param name="IsSound">Whether the header itself is all there.</param>
/// <param name="EndMark">
/// Comes after <paramref name="DataAt"/> in a file that is whole; empty for a format without one.
/// </param>
internal sealed record ImageHeader(bool IsSound, long Pixels, long DataAt, byte[] EndMark)
{
    public const long MaxPixels = 200_000_000;

    /// <summary>None for a file that is no PNG, BMP, JPEG or TIFF.</summary>
    public static ImageHeader? Of(Stream file)
    {
        var start = new byte[4];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G'] => OfPng(file),
            [(byte)'B', (byte)'M', ..] => OfBmp(file),
            [0xFF, 0xD8, ..] => OfJpeg(file),
            [(byte)'I', (byte)'I', 42, 0] => OfTiff(file, isBigEndian: false),
            [(byte)'M', (byte)'M', 0, 42] => OfTiff(file, isBigEndian: true),
            _ => null,
        };
    }

    public bool IsWhole(ReadOnlySpan<byte> bytes) =>
        IsSound && (EndMark.Length == 0 || bytes.LastIndexOf(EndMark) > DataAt);

    private static ImageHeader OfPng(Stream file)
    {
        const int WidthAt = 16;
        const int HeightAt = 20;
        const int HeaderLength = 33;
        var numbers = new FileNumbers(file, isBigEndian: true);
        var pixels = Area(numbers.FourBytesAt(WidthAt), numbers.FourBytesAt(HeightAt));
        return new ImageHeader(file.Length >= HeaderLength, pixels, DataAt: 0, EndMark: [.. "IEND"u8]);
    }

    private static ImageHeader OfBmp(Stream file)
    {
        const int WidthAt = 18;
        const int HeightAt = 22;
        const int HeaderLength = 26;

        // The height is negative where the rows are stored from the top.
        var numbers = new FileNumbers(file, isBigEndian: false);
        long width = (int)numbers.FourBytesAt(WidthAt);
        long height = (int)numbers.FourBytesAt(HeightAt);
        return new ImageHeader(file.Length >= HeaderLength, Math.Abs(width * height), DataAt: 0, EndMark: []);
    }

    /// <summary>Segments are stepped over, since an EXIF thumbnail has a size and an end marker of its own.</summary>
    private static ImageHeader OfJpeg(Stream file)
    {
        const int MaxSegments = 100_000;
        const int FirstMarker = 0xFF00;
        const int StartOfScan = 0xFFDA;
        const int Padding = 0xFFFF;
        var numbers = new FileNumbers(file, isBigEndian: true);
        var pixels = 0L;
        var at = 2L;
        for (var segment = 0; segment < MaxSegments; segment++)
        {
            var marker = numbers.TwoBytesAt(at);
            if (marker < FirstMarker)
            {
                break;
            }

            if (marker == StartOfScan)
            {
                return new ImageHeader(IsSound: true, pixels, DataAt: at, EndMark: [0xFF, 0xD9]);
            }

            if (IsStartOfFrame(marker))
            {
                var height = numbers.TwoBytesAt(at + 5);
                var width = numbers.TwoBytesAt(at + 7);
                pixels = Math.Max(pixels, Area(width, height));
            }

            at += marker == Padding ? 1 : 2 + numbers.TwoBytesAt(at + 2);
        }

        return new ImageHeader(IsSound: false, pixels, DataAt: 0, EndMark: []);
    }

    /// <summary>Of every kind; the three markers that are left out are tables.</summary>
    private static bool IsStartOfFrame(long marker) =>
        marker is >= 0xFFC0 and <= 0xFFCF and not (0xFFC4 or 0xFFC8 or 0xFFCC);

    private static ImageHeader OfTiff(Stream file, bool isBigEndian)
    {
        var directory = new TiffDirectory(file, isBigEndian);
        var pixels = Area(directory.Largest(TiffTag.Width), directory.Largest(TiffTag.Height));
        return new ImageHeader(directory.IsInFile, pixels, DataAt: 0, EndMark: []);
    }

    /// <summary>Of two unsigned 32-bit numbers, without overflow.</summary>
    private static long Area(long width, long height) => Math.Min(width, int.MaxValue) * height;
}
