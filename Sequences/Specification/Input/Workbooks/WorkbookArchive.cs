using System.IO.Compression;
using System.Xml;

namespace TestStation.Specification;

/// <summary>How one part of a workbook names another.</summary>
/// <param name="Kind">What the target is to it, such as <c>styles</c>.</param>
/// <param name="Target">The other part's path in the archive.</param>
internal sealed record WorkbookLink(string Id, string Kind, string Target);

/// <summary>The zip archive that an .xlsx file is, and the limits on what it may unpack to.</summary>
internal sealed class WorkbookArchive : IDisposable
{
    public const int MaxUnpackedMegabytes = 200;
    public const long MaxUnpackedBytes = MaxUnpackedMegabytes << 20;
    public const int MaxParts = 10_000;

    /// <summary>Of sheets, links or formats, which are all held in memory.</summary>
    public const int MaxListed = 100_000;

    private readonly ZipArchive zip;

    public WorkbookArchive(string path, byte[] bytes)
    {
        Path = path;
        zip = new ZipArchive(new MemoryStream(bytes));

        // An entry is never unpacked beyond the size that the directory gives it, so one that lies is merely cut short.
        if (zip.Entries.Sum(entry => entry.Length) > MaxUnpackedBytes || zip.Entries.Count > MaxParts)
        {
            throw InputException.At(path, WorkbookRefusals.TooLarge);
        }
    }

    public string Path { get; }

    public WorkbookPart Open(string part) => Open(part, () => InputException.At(Path, WorkbookRefusals.TextTooLong));

    /// <param name="tooLong">What to throw when an element goes on for longer than a row may.</param>
    public WorkbookPart Open(string part, Func<InputException> tooLong)
    {
        var found = zip.Entries.First(entry =>
            entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
        );
        return new WorkbookPart(found, tooLong);
    }

    /// <summary>Reads each element of that name in a part.</summary>
    public List<T> ReadAll<T>(string part, string element, Func<XmlReader, T> read)
    {
        using var opened = Open(part);
        List<T> items = [];
        foreach (var xml in opened.Each(element))
        {
            if (items.Count == MaxListed)
            {
                throw new InvalidDataException();
            }

            items.Add(read(xml));
        }

        return items;
    }

    /// <param name="part">Empty for the links of the archive itself.</param>
    public List<WorkbookLink> LinksOf(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var name = part[folder.Length..];
        return ReadAll($"{folder}_rels/{name}.rels", "Relationship", xml => ReadLink(xml, folder));
    }

    public void Dispose() => zip.Dispose();

    private static WorkbookLink ReadLink(XmlReader xml, string folder)
    {
        var kind = xml["Type"]!.Split('/')[^1];
        var target = xml["Target"] is ['/', .. var fromRoot] ? fromRoot : folder + xml["Target"];
        return new WorkbookLink(xml["Id"]!, kind, target);
    }
}
