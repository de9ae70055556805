using System.Xml;

namespace TestStation.Specification;

/// <param name="Rows">Without the empty ones. Each enumeration reads the sheet again.</param>
internal sealed record Sheet(string Name, IEnumerable<RawRow> Rows);

/// <summary>
/// The sheets of an .xlsx file as rows of text. They are streamed, so that a limit holds before the memory is spent.
/// </summary>
internal sealed class Workbook : IDisposable
{
    private readonly WorkbookArchive archive;
    private readonly CellValues values;

    private Workbook(string path, byte[] bytes)
    {
        archive = new WorkbookArchive(path, bytes);
        var book = archive.LinksOf("").First(link => link.Kind == "officeDocument").Target;
        var links = archive.LinksOf(book);
        var countsFrom1904 = archive.ReadAll(book, "workbookPr", xml => xml["date1904"]) is ["1" or "true"];
        var visible = VisibleSheets(book, links);
        values = new CellValues(ReadSharedStrings(links), ReadFormats(links), countsFrom1904);
        Sheets = visible.ConvertAll(sheet => new Sheet(sheet.Name, RowsOf(sheet.Part)));
    }

    /// <summary>The visible ones.</summary>
    public IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>Whether the file starts as a zip archive does.</summary>
    public static bool IsWorkbook(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static Workbook Open(string path, byte[] bytes) => RefuseIfDamaged(path, () => new Workbook(path, bytes));

    public void Dispose() => archive.Dispose();

    // A damaged file may make the zip reader, the XML reader or a look-up throw nearly anything.
    private static T RefuseIfDamaged<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            throw InputException.At(path, WorkbookRefusals.Unreadable);
        }
    }

    // The attribute is r:id, whose namespace differs between strict and transitional workbooks.
    private static string LinkIdOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                break;
            }
        }

        return sheet.Value;
    }

    private List<VisibleSheet> VisibleSheets(string book, List<WorkbookLink> links)
    {
        var targets = links.ToDictionary(link => link.Id, link => link.Target);
        var listed = archive.ReadAll(book, "sheet", xml => new ListedSheet(xml["name"], xml["state"], LinkIdOf(xml)));
        return listed
            .Where(sheet => sheet.State is null or "visible")
            .Select(sheet => new VisibleSheet(sheet.Name ?? "", targets[sheet.LinkId]))
            .DistinctBy(sheet => sheet.Part)
            .ToList();
    }

    private List<string> ReadSharedStrings(List<WorkbookLink> links)
    {
        if (links.Find(link => link.Kind == "sharedStrings") is not { } link)
        {
            return [];
        }

        using var part = archive.Open(link.Target);
        var content = new CellContentReader(part);
        List<string> strings = [];
        foreach (var _ in part.Each("si"))
        {
            if (strings.Count == TableLimits.MaxCells)
            {
                throw TableLimits.TooManyCells(archive.Path);
            }

            strings.Add(content.Read() ?? "");
        }

        return strings;
    }

    private List<CellFormat> ReadFormats(List<WorkbookLink> links) =>
        links.Find(link => link.Kind == "styles") is { } styles ? CellFormat.ReadAll(archive, styles.Target) : [];

    private IEnumerable<RawRow> RowsOf(string part)
    {
        using var rows = new SheetReader(archive, part, values).Rows().GetEnumerator();
        Func<bool> moveNext = rows.MoveNext;
        while (RefuseIfDamaged(archive.Path, moveNext))
        {
            yield return rows.Current;
        }
    }

    private sealed record ListedSheet(string? Name, string? State, string LinkId);

    private sealed record VisibleSheet(string Name, string Part);
}
