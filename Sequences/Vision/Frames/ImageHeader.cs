namespace TestStation.Vision;

/// <summary>What can be told of a picture file from a few of its bytes, before it is read into memory.</summary>
/// <param name="IsSound">Whether the header itself is all there.</param>
/// <param name="EndMark">Comes after <paramref name="DataAt"/> in a file that is whole; empty for a format without one.</param>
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
            [0x89, (byte)'P', (byte)'N', (byte)'G'] => new(
                file.Length >= 33,
                Area(Number(file, 16, 4), Number(file, 20, 4)),
                0,
                [.. "IEND"u8]
            ),
            [(byte)'B', (byte)'M', ..] => new(
                file.Length >= 26,
                Math.Abs((long)(int)Number(file, 18, 4, bigEndian: false) * (int)Number(file, 22, 4, bigEndian: false)),
                0,
                []
            ),
            [0xFF, 0xD8, ..] => Jpeg(file),
            [(byte)'I', (byte)'I', 42, 0] or [(byte)'M', (byte)'M', 0, 42] => Tiff(file, bigEndian: start[0] == 'M'),
            _ => null,
        };
    }

    public bool IsWhole(ReadOnlySpan<byte> bytes) =>
        IsSound && (EndMark.Length == 0 || bytes.LastIndexOf(EndMark) > DataAt);

    // Segments are stepped over, since an EXIF thumbnail has a size and an end marker of its own.
    private static ImageHeader Jpeg(Stream file)
    {
        const int MaxSegments = 100_000;
        long pixels = 0;
        for (
            long at = 2, count = 0;
            count < MaxSegments && Number(file, at, 2) - 0xFF00 is >= 0 and var marker;
            at += marker == 0xFF ? 1 : 2 + Number(file, at + 2, 2), count++
        )
        {
            // Every kind of frame; the three that are left out are tables.
            if (marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC))
            {
                pixels = Math.Max(pixels, Area(Number(file, at + 5, 2), Number(file, at + 7, 2)));
            }
            else if (marker == 0xDA)
            {
                return new(true, pixels, at, [0xFF, 0xD9]);
            }
        }
        return new(false, pixels, 0, []);
    }

    private static ImageHeader Tiff(Stream file, bool bigEndian)
    {
        long Read(long at, int size) => Number(file, at, size, bigEndian);
        var directory = Read(4, 4);
        var entries = Enumerable.Range(0, (int)Read(directory, 2)).Select(entry => directory + 2 + 12 * entry);
        long Side(int tag) =>
            entries
                .Where(at => Read(at, 2) == tag)
                .Select(at => Read(at + 8, Read(at + 2, 2) == 3 ? 2 : 4))
                .DefaultIfEmpty()
                .Max();
        return new(directory < file.Length, Area(Side(256), Side(257)), 0, []);
    }

    private static long Area(long width, long height) => Math.Min(width, int.MaxValue) * height;

    /// <summary>Zero beyond the end of the file.</summary>
    private static long Number(Stream file, long at, int size, bool bigEndian = true)
    {
        Span<byte> bytes = stackalloc byte[size];
        file.Position = at;
        if (file.ReadAtLeast(bytes, size, throwOnEndOfStream: false) < size)
        {
            return 0;
        }
        long value = 0;
        for (var i = 0; i < size; i++)
        {
            value = value << 8 | bytes[bigEndian ? i : size - 1 - i];
        }
        return value;
    }
}
