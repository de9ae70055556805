using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace TestStation.Specification;

/// <summary>One XML file of a workbook, read forwards only.</summary>
internal sealed class WorkbookPart : StreamReader
{
    // XmlReader keeps every open element in memory, and a real workbook has few at a time.
    private const int MaxDepth = 32;
    private const int BufferBytes = 1 << 16;

    private readonly Func<InputException> tooLong;

    // Since Each last moved on: in one node, or in one of its elements with all that is within it.
    private long charactersRead;

    public WorkbookPart(ZipArchiveEntry entry, Func<InputException> tooLong)
        : base(entry.Open(), bufferSize: BufferBytes)
    {
        this.tooLong = tooLong;
        Xml = XmlReader.Create(this, new XmlReaderSettings { IgnoreComments = true, CheckCharacters = false });
    }

    public XmlReader Xml { get; }

    /// <summary>An attribute that is left out stands for zero.</summary>
    public static int WholeNumber(string? digits) =>
        digits is null ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>
    /// Stops at each element of that name, whatever its namespace: strict and transitional workbooks differ in that.
    /// </summary>
    public IEnumerable<XmlReader> Each(string name)
    {
        while (MoveNext())
        {
            charactersRead = 0;
            if (IsAt(name))
            {
                yield return Xml;
            }
        }
    }

    public bool IsAt(string element) => Xml.NodeType == XmlNodeType.Element && Xml.LocalName == element;

    /// <summary>Moves to the next node within the element that opened at that depth, if there is one.</summary>
    public bool MoveNextWithin(int depth)
    {
        if (Xml.IsEmptyElement && Xml.Depth == depth)
        {
            return false;
        }

        return MoveNext() && Xml.Depth > depth;
    }

    // XmlReader gathers a text or an attribute whole, however long it is, so it has to be stopped from below.
    public override int Read(char[] buffer, int index, int count)
    {
        var read = base.Read(buffer, index, count);
        charactersRead += read;
        if (charactersRead > TableLimits.MaxRowBytes)
        {
            throw tooLong();
        }

        return read;
    }

    private bool MoveNext()
    {
        var moved = Xml.Read();
        if (moved && Xml.Depth > MaxDepth)
        {
            throw new XmlException();
        }

        return moved;
    }
}
