namespace TestStation.Vision;

/// <summary>The numbers that TIFF 6.0 gives its fields.</summary>
internal enum TiffTag
{
    Width = 256,
    Height = 257,
    BitsPerSample = 258,
    Compression = 259,
    Photometric = 262,
    FillOrder = 266,
    StripOffsets = 273,
    Orientation = 274,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripByteCounts = 279,
    TileWidth = 322,
    SampleFormat = 339,
}

/// <summary>The fields that describe the first picture in a TIFF file.</summary>
internal sealed class TiffDirectory
{
    private const int EntryLength = 12;
    private const int ShortType = 3;
    private const int LongType = 4;

    // Values that need more room than this lie elsewhere, and the entry says where.
    private const int BytesInEntry = 4;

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

    /// <summary>Of a field with one value.</summary>
    /// <returns>The default if the field is missing, and none if it is not one plain number.</returns>
    public long? Single(TiffTag tag, long? byDefault = null)
    {
        if (!entries.Exists(entry => entry.Tag == tag))
        {
            return byDefault;
        }

        return Values(tag, count: 1)?[0];
    }

    /// <returns>None, unless the field is given once and holds just so many plain numbers.</returns>
    public long[]? Values(TiffTag tag, int count)
    {
        var given = entries.FindAll(entry => entry.Tag == tag);
        if (given is not [{ Type: ShortType or LongType } field] || field.Count != count)
        {
            return null;
        }

        var size = field.Type == ShortType ? 2L : 4L;
        var start = size * count <= BytesInEntry ? field.ValueAt : numbers.FourBytesAt(field.ValueAt);
        var values = new long[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = NumberAt(start + size * i, field.Type);
        }

        return values;
    }

    private long NumberAt(long position, long type) =>
        type == ShortType ? numbers.TwoBytesAt(position) : numbers.FourBytesAt(position);

    private sealed record Entry(TiffTag Tag, long Type, long Count, long ValueAt);
}
