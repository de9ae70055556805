using System.IO.Compression;
using System.Xml;

namespace TestStation.Specification;

/// <summary>One XML file of a workbook, read forwards only.</summary>
internal sealed class WorkbookPart : StreamReader
{
    private const int MaxDepth = 32;
    private readonly Func<InputException> tooLong;
    private long unbroken;

    public WorkbookPart(ZipArchiveEntry entry, Func<InputException> tooLong)
        : base(entry.Open(), bufferSize: 1 << 16)
    {
        this.tooLong = tooLong;
        Xml = XmlReader.Create(this, new XmlReaderSettings { IgnoreComments = true, CheckCharacters = false });
    }

    public XmlReader Xml { get; }

    /// <summary>Stops at each element of that name, whatever its namespace: strict and transitional workbooks differ in that.</summary>
    public IEnumerable<XmlReader> Each(string name)
    {
        while (Next())
        {
            unbroken = 0;
            if (Xml.NodeType == XmlNodeType.Element && Xml.LocalName == name)
            {
                yield return Xml;
            }
        }
    }

    /// <summary>Moves to the next node within the element that opened at that depth, if there is one.</summary>
    public bool Within(int depth) => !(Xml.IsEmptyElement && Xml.Depth == depth) && Next() && Xml.Depth > depth;

    // XmlReader gathers a text or an attribute whole, however long it is, so it has to be stopped from below.
    public override int Read(char[] buffer, int index, int count)
    {
        var read = base.Read(buffer, index, count);
        return (unbroken += read) > TableLimits.MaxRowBytes ? throw tooLong() : read;
    }

    private bool Next() => Xml.Read() && (Xml.Depth <= MaxDepth ? true : throw new XmlException());
}
