using System.Buffers.Binary;

namespace TestStation.Vision;

/// <summary>What can be told of a picture file before it is decoded.</summary>
internal readonly record struct ImageHeader(bool IsKnown, bool IsWhole, long Pixels)
{
    public const long MaxPixels = 200_000_000;

    public static ImageHeader Of(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => bytes.Length < 33 ? new(true, false, 0) : new(true, bytes.LastIndexOf("IEND"u8) > 0,
            (long)BinaryPrimitives.ReadInt32BigEndian(bytes[16..]) * BinaryPrimitives.ReadInt32BigEndian(bytes[20..])),
        [(byte)'B', (byte)'M', ..] => bytes.Length < 26 ? new(true, false, 0) : new(true, true,
            Math.Abs((long)BinaryPrimitives.ReadInt32LittleEndian(bytes[18..]) * BinaryPrimitives.ReadInt32LittleEndian(bytes[22..]))),
        [0xFF, 0xD8, ..] => Jpeg(bytes),
        [(byte)'I', (byte)'I', 42, 0, ..] or [(byte)'M', (byte)'M', 0, 42, ..] => Tiff(bytes),
        _ => default,
    };

    // Segments are stepped over, since an EXIF thumbnail has a size and an end marker of its own.
    private static ImageHeader Jpeg(ReadOnlySpan<byte> bytes)
    {
        long pixels = 0;
        for (var at = 2; at + 9 < bytes.Length && bytes[at] == 0xFF; at += bytes[at + 1] == 0xFF ? 1 : 2 + BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + 2)..]))
        {
            if (bytes[at + 1] is >= 0xC0 and <= 0xC3)
            {
                pixels = (long)BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + 5)..]) * BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + 7)..]);
            }
            else if (bytes[at + 1] == 0xDA)
            {
                return new(true, bytes[at..].LastIndexOf([(byte)0xFF, (byte)0xD9]) > 0, pixels);
            }
        }
        return new(true, false, pixels);
    }

    private static ImageHeader Tiff(ReadOnlySpan<byte> bytes)
    {
        static long Number(ReadOnlySpan<byte> file, long at, int size)
        {
            long value = 0;
            for (var i = 0; i < size && at + size <= file.Length; i++)
            {
                value = value << 8 | file[(int)at + (file[0] == 'M' ? i : size - 1 - i)];
            }
            return value;
        }
        var (directory, pixels) = (Number(bytes, 4, 4), 1L);
        for (var entry = 0; entry < Number(bytes, directory, 2); entry++)
        {
            var at = directory + 2 + 12 * entry;
            if (Number(bytes, at, 2) is 256 or 257)
            {
                pixels = Math.Min(pixels, int.MaxValue) * Number(bytes, at + 8, Number(bytes, at + 2, 2) == 3 ? 2 : 4);
            }
        }
        return new(true, directory < bytes.Length, pixels);
    }
}
