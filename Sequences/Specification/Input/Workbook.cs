using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace TestStation.Specification;

/// <summary>The sheets of an .xlsx file as rows of text. They are streamed, so that a limit holds before the memory is spent.</summary>
internal sealed partial class Workbook : IDisposable
{
    private const long MaxUnpackedBytes = 200 << 20;
    private const int MaxListed = 100_000,
        MaxParts = 10_000;
    private readonly string path;
    private readonly ZipArchive archive;
    private readonly List<string> strings = [],
        formats = [];
    private readonly StringBuilder gathered = new();
    private readonly int epochDays;

    private Workbook(string path, byte[] bytes)
    {
        (this.path, archive) = (path, new ZipArchive(new MemoryStream(bytes)));
        // An entry is never unpacked beyond the size that the directory gives it, so one that lies is merely cut short.
        if (archive.Entries.Sum(entry => entry.Length) > MaxUnpackedBytes || archive.Entries.Count > MaxParts)
        {
            throw TooLarge();
        }
        var book = Links("").First(link => link.Kind == "officeDocument").Target;
        var links = Links(book);
        var targets = links.ToDictionary(link => link.Id, link => link.Target);
        epochDays = All(book, "workbookPr", xml => xml["date1904"]) is ["1" or "true"] ? 1462 : 0;
        Sheets =
        [
            .. All(book, "sheet", xml => (Name: xml["name"] ?? "", State: xml["state"], Id: LinkId(xml)))
                .Where(sheet => sheet.State is null or "visible")
                .DistinctBy(sheet => targets[sheet.Id])
                .Select(sheet => (sheet.Name, Guarded(Rows(targets[sheet.Id])))),
        ];
        if (links.Find(link => link.Kind == "sharedStrings").Target is { } shared)
        {
            using var part = Open(shared);
            strings.AddRange(
                part.Each("si")
                    .Select(
                        (_, index) =>
                            index < TableLimits.MaxCells ? Content(part) ?? "" : throw TableLimits.TooManyCells(path)
                    )
            );
        }
        if (links.Find(link => link.Kind == "styles").Target is { } styles)
        {
            formats = Formats(styles);
        }
    }

    /// <summary>The visible ones, without their empty rows. Each enumeration reads the sheet again.</summary>
    public IReadOnlyList<(string Name, IEnumerable<(int Line, string[] Cells)> Rows)> Sheets { get; }

    public static bool IsWorkbook(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static Workbook Open(string path, byte[] bytes) => Guarded(path, () => new Workbook(path, bytes));

    public void Dispose() => archive.Dispose();

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            throw new InputException($"{path}: this is not a workbook that can be read; save it as .xlsx or CSV");
        }
    }

    private IEnumerable<T> Guarded<T>(IEnumerable<T> rows)
    {
        using var next = rows.GetEnumerator();
        for (Func<bool> move = next.MoveNext; Guarded(path, move); )
        {
            yield return next.Current;
        }
    }

    private InputException TooLarge() =>
        new($"{path}: the workbook unpacks to more than {MaxUnpackedBytes >> 20} MB or {MaxParts} files");

    private WorkbookPart Open(string name, Func<InputException>? tooLong = null) =>
        new(
            archive.Entries.First(entry =>
                entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)
            ),
            tooLong
                ?? (
                    () =>
                        new InputException(
                            $"{path}: the workbook holds a text of more than {TableLimits.MaxRowBytes >> 20} MB"
                        )
                )
        );

    private List<T> All<T>(string name, string element, Func<XmlReader, T> read)
    {
        using var part = Open(name);
        return
        [
            .. part.Each(element)
                .Select((xml, index) => index < MaxListed ? read(xml) : throw new InvalidDataException()),
        ];
    }

    private List<(string Id, string Kind, string Target)> Links(string owner)
    {
        var folder = owner[..(owner.LastIndexOf('/') + 1)];
        return All($"{folder}_rels/{owner[folder.Length..]}.rels", "Relationship", xml =>
            (
                xml["Id"]!,
                xml["Type"]!.Split('/')[^1],
                xml["Target"] is ['/', .. var rooted] ? rooted : folder + xml["Target"]
            )
        );
    }

    private static string LinkId(XmlReader xml)
    {
        while (xml.MoveToNextAttribute() && xml.LocalName != "id") { }
        return xml.Value;
    }

    /// <summary>By a cell's style: zeros for a padded number, "date", or nothing.</summary>
    private List<string> Formats(string styles)
    {
        var own = All(styles, "numFmt", xml => (Id: Whole(xml["numFmtId"]), Code: xml["formatCode"] ?? ""))
            .DistinctBy(format => format.Id)
            .ToDictionary(
                format => format.Id,
                format =>
                    format.Code is ['0', '0', ..] and { Length: <= 64 } && format.Code.All(c => c == '0') ? format.Code
                    : Literal().Replace(format.Code, "").Any("ymdhsYMDHS".Contains) ? "date"
                    : ""
            );
        using var part = Open(styles);
        return part.Each("cellXfs").Any()
            ?
            [
                .. part.Each("xf")
                    .Take(MaxListed)
                    .Select(xml => Whole(xml["numFmtId"]))
                    .Select(id =>
                        own.GetValueOrDefault(id)
                        ?? (
                            id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58)
                                ? "date"
                                : ""
                        )
                    ),
            ]
            : [];
    }

    private IEnumerable<(int Line, string[] Cells)> Rows(string sheet)
    {
        var (line, count, rows, characters) = (0, 0, 0, 0L);
        List<string> cells = [];
        using var part = Open(sheet, () => TableLimits.TooLong(path, Math.Max(1, line)));
        foreach (var xml in part.Each("row"))
        {
            line = xml["r"] is { } number ? Whole(number) : line + 1;
            cells.Clear();
            for (int depth = xml.Depth, column = 0; part.Within(depth); )
            {
                if (xml.NodeType != XmlNodeType.Element || xml.LocalName != "c")
                {
                    continue;
                }
                column = xml["r"] is { } address
                    ? address
                        .TakeWhile(char.IsAsciiLetter)
                        .Take(4)
                        .Aggregate(0, (sum, letter) => sum * 26 + (letter & 31))
                    : column + 1;
                if (column > TableLimits.MaxColumns)
                {
                    throw TableLimits.TooWide(path, line);
                }
                if (Text(xml["t"], Whole(xml["s"]), Content(part)) is { Length: > 0 } text)
                {
                    cells.AddRange(Enumerable.Repeat("", Math.Max(0, column - cells.Count)));
                    cells[column - 1] = text;
                }
            }
            if ((count += cells.Count) > TableLimits.MaxCells || ++rows > TableLimits.MaxRows)
            {
                throw TableLimits.TooManyCells(path);
            }
            // Shared strings unpack a second time, into every cell that names them.
            var length = cells.Sum(cell => (long)cell.Length);
            if (length > TableLimits.MaxRowBytes || (characters += length) > MaxUnpackedBytes)
            {
                throw length > TableLimits.MaxRowBytes ? TableLimits.TooLong(path, line) : TooLarge();
            }
            if (cells.Count > 0)
            {
                yield return (line, [.. cells]);
            }
        }
    }

    /// <summary>Of a cell or a shared string, without its phonetic guide. None for a formula that has never been worked out.</summary>
    private string? Content(WorkbookPart part)
    {
        var (xml, inside, isFormula, isGuide) = (part.Xml, "", false, false);
        gathered.Clear();
        for (var depth = xml.Depth; part.Within(depth); )
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inside = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement ? xml.LocalName : "";
                isFormula |= xml.LocalName == "f";
                isGuide |= inside == "rPh";
            }
            else if (inside is "v" or "t" && !isGuide)
            {
                gathered.Append(xml.Value);
            }
        }
        return isFormula && gathered.Length == 0
            ? null
            : Names.Trim(
                Escape().Replace(gathered.ToString(), code => $"{(char)Convert.ToInt32(code.Groups[1].Value, 16)}")
            );
    }

    // A number's format shows it as its author meant only where that pads it, as for the serial 007.
    private string Text(string? type, int style, string? content) =>
        (type, content) switch
        {
            // Taken for an empty cell, it could pass a defect for which a size is optional.
            (not "str", null) => "(a formula without its result)",
            (_, null or "") => "",
            ("s", _) => strings[Whole(content)],
            ("b", _) => content == "0" ? "FALSE" : "TRUE",
            (null or "n", _) => (
                double.Parse(content, CultureInfo.InvariantCulture),
                formats.ElementAtOrDefault(style)
            ) switch
            {
                (>= 0 and < 2_900_000 and var days, "date") => DateTime
                    .FromOADate(days + epochDays)
                    .ToString("s", CultureInfo.InvariantCulture),
                (var value, ['0', ..] zeros) when double.IsInteger(value) => value.ToString(
                    zeros,
                    CultureInfo.InvariantCulture
                ),
                var (value, _) => value.ToString("R", CultureInfo.InvariantCulture),
            },
            _ => content,
        };

    private static int Whole(string? digits) => digits is null ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>What a number format prints as it stands, and its colours and conditions.</summary>
    [GeneratedRegex(
        """
            "[^"]*"|\[[^\]]*\]|[\\_*].
            """,
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Literal();

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
