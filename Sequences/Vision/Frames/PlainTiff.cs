using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// A TIFF file that holds its pixels just as memory would: mono, uncompressed and in one piece, which is how
/// machine-vision cameras save. It needs no decoder.
/// </summary>
/// <param name="Start">Of the first pixel, in the file.</param>
internal sealed record PlainTiff(int Width, int Height, int BytesPerPixel, long Start)
{
    // What TIFF 6.0 has for no compression, black at zero, unsigned samples, and the top left pixel and high bit first.
    private const int Plain = 1;

    // OpenCV's own limit.
    private const int LongestSide = 1 << 20;

    private MatType Type => BytesPerPixel == 1 ? MatType.CV_8UC1 : MatType.CV_16UC1;

    private long Length => (long)Width * Height * BytesPerPixel;

    /// <returns>None for any other file, a damaged one included. Those are left to OpenCV.</returns>
    public static PlainTiff? In(Stream file)
    {
        if (!HasThisMachinesByteOrder(file))
        {
            return null;
        }

        var directory = new TiffDirectory(file, isBigEndian: false);
        if (
            !HasPlainSamples(directory)
            || directory.Single(TiffTag.BitsPerSample) is not ((8 or 16) and var bits)
            || directory.Single(TiffTag.Width) is not (> 0 and <= LongestSide and var width)
            || directory.Single(TiffTag.Height) is not (> 0 and <= LongestSide and var height)
            || StartOfStrips(directory, height, bytesPerRow: width * bits / 8) is not long start
        )
        {
            return null;
        }

        var tiff = new PlainTiff((int)width, (int)height, (int)bits / 8, start);
        var isWhole = start + tiff.Length <= file.Length;
        var isAligned = start % tiff.BytesPerPixel == 0;
        return isWhole && isAligned ? tiff : null;
    }

    public unsafe Mat Copy(Stream file)
    {
        var image = new Mat(Height, Width, Type);
        try
        {
            file.Position = Start;
            file.ReadExactly(new Span<byte>(image.DataPointer, (int)Length));
            return image;
        }
        catch
        {
            image.Dispose();
            throw;
        }
    }

    public Mat Map(FileStream file)
    {
        try
        {
            return MappedImage.Of(file, Start, new Size(Width, Height), Type);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Some file systems cannot map.
            return Copy(file);
        }
    }

    private static bool HasThisMachinesByteOrder(Stream file)
    {
        // "II" and 42, read with the low byte first.
        const long Signature = 0x002A_4949;
        return BitConverter.IsLittleEndian && new FileNumbers(file, isBigEndian: false).FourBytesAt(0) == Signature;
    }

    private static bool HasPlainSamples(TiffDirectory directory) =>
        directory.Single(TiffTag.Photometric) == Plain
        && directory.Single(TiffTag.Compression, Plain) == Plain
        && directory.Single(TiffTag.SampleFormat, Plain) == Plain
        && directory.Single(TiffTag.Orientation, Plain) == Plain
        && directory.Single(TiffTag.FillOrder, Plain) == Plain
        && directory.Single(TiffTag.SamplesPerPixel, byDefault: 1) == 1
        && directory.Single(TiffTag.TileWidth, byDefault: 0) == 0;

    /// <returns>None, unless each strip is whole and follows straight on from the one before.</returns>
    private static long? StartOfStrips(TiffDirectory directory, long height, long bytesPerRow)
    {
        if (directory.Single(TiffTag.RowsPerStrip, byDefault: height) is not (> 0 and var rowsPerStrip))
        {
            return null;
        }

        var count = (int)((height + rowsPerStrip - 1) / rowsPerStrip);
        var offsets = directory.Values(TiffTag.StripOffsets, count);
        var lengths = directory.Values(TiffTag.StripByteCounts, count);
        if (offsets is null || lengths is null || offsets[0] == 0)
        {
            return null;
        }

        for (var strip = 0; strip < count; strip++)
        {
            var firstRow = strip * rowsPerStrip;
            var rows = Math.Min(rowsPerStrip, height - firstRow);
            if (offsets[strip] != offsets[0] + firstRow * bytesPerRow || lengths[strip] != rows * bytesPerRow)
            {
                return null;
            }
        }

        return offsets[0];
    }
}
