namespace TestStation.Vision;

/// <summary>Reads unsigned numbers from a file's header. Beyond the end of the file they are zero.</summary>
internal sealed class FileNumbers(Stream file, bool isBigEndian)
{
    public long TwoBytesAt(long position) => Read(position, 2);

    public long FourBytesAt(long position) => Read(position, 4);

    private long Read(long position, int size)
    {
        Span<byte> bytes = stackalloc byte[size];
        file.Position = position;
        if (file.ReadAtLeast(bytes, size, throwOnEndOfStream: false) < size)
        {
            return 0;
        }

        if (!isBigEndian)
        {
            bytes.Reverse();
        }

        var value = 0L;
        foreach (var next in bytes)
        {
            value = (value << 8) | next;
        }

        return value;
    }
}
