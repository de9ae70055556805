namespace TestStation.Vision;

/// <summary>The numbers that TIFF 6.0 gives its fields.</summary>
internal enum TiffTag
{
    Width = 256,
    Height = 257,
}

/// <summary>The fields that describe the first picture in a TIFF file.</summary>
internal sealed class TiffDirectory
{
    private const int EntryLength = 12;
    private const int ShortType = 3;

    private readonly FileNumbers numbers;
    private readonly List<Entry> entries = [];

    public TiffDirectory(Stream file, bool isBigEndian)
    {
        numbers = new FileNumbers(file, isBigEndian);
        var start = numbers.FourBytesAt(4);
        IsInFile = start < file.Length;
        var count = numbers.TwoBytesAt(start);
        for (var index = 0; index < count; index++)
        {
            var at = start + 2 + EntryLength * index;
            var tag = (TiffTag)numbers.TwoBytesAt(at);
            entries.Add(new Entry(tag, numbers.TwoBytesAt(at + 2), numbers.FourBytesAt(at + 4), ValueAt: at + 8));
        }
    }

    public bool IsInFile { get; }

    /// <summary>
    /// Of a field with one value, which a damaged file may give several times; zero if it is missing.
    /// </summary>
    public long Largest(TiffTag tag)
    {
        var largest = 0L;
        foreach (var entry in entries.FindAll(entry => entry.Tag == tag))
        {
            largest = Math.Max(largest, NumberAt(entry.ValueAt, entry.Type));
        }

        return largest;
    }

    private long NumberAt(long position, long type) =>
        type == ShortType ? numbers.TwoBytesAt(position) : numbers.FourBytesAt(position);

    private sealed record Entry(TiffTag Tag, long Type, long Count, long ValueAt);
}
