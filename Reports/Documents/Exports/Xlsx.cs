using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace TestStation.Documents;

/// <summary>The least workbook that Excel opens. A spreadsheet library would hold every cell in memory.</summary>
internal sealed class Xlsx
{
    // Excel's own limits.
    private const int MostRowsInSheet = 1_048_576;
    private const int LongestCell = 32_767;

    private const int Letters = 26;

    private const string Schemas = "http://schemas.openxmlformats.org/";
    private const string Spreadsheet = Schemas + "spreadsheetml/2006/main";
    private const string DocumentRelationships = Schemas + "officeDocument/2006/relationships";
    private const string SpreadsheetTypePrefix = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private const string WorkbookPath = "xl/workbook.xml";

    private static readonly XNamespace PackageRelationships = Schemas + "package/2006/relationships";
    private static readonly XNamespace PackageContentTypes = Schemas + "package/2006/content-types";

    private readonly ZipArchive zip;
    private int sheetCount;

    private Xlsx(ZipArchive zip) => this.zip = zip;

    private IEnumerable<int> SheetNumbers => Enumerable.Range(1, sheetCount);

    /// <summary>Rows beyond what a sheet holds go on in the next.</summary>
    public static void Write(
        string[] header,
        IEnumerable<object?[]> rows,
        Stream output,
        int sheetRows = MostRowsInSheet
    )
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        var workbook = new Xlsx(zip);
        workbook.WriteSheets(header, rows, sheetRows);
        workbook.WriteRelationships();
        workbook.WriteSheetList();
        workbook.WriteContentTypes();
    }

    private static void WriteRow(XmlWriter xml, int number, object?[] cells)
    {
        xml.WriteStartElement("row", Spreadsheet);
        xml.WriteAttributeString("r", $"{number}");
        for (var column = 0; column < cells.Length; column++)
        {
            if (cells[column] is { } cell)
            {
                WriteCell(xml, $"{ColumnName(column)}{number}", cell);
            }
        }

        xml.WriteEndElement();
    }

    /// <summary>A to Z, and then AA, AB and so on.</summary>
    private static string ColumnName(int column)
    {
        var last = (char)('A' + column % Letters);
        return column < Letters ? $"{last}" : ColumnName(column / Letters - 1) + last;
    }

    /// <summary>Excel takes a workbook with a longer cell for a damaged one.</summary>
    private static string Fit(string text) => text.Length <= LongestCell ? text : text[..(LongestCell - 1)] + "…";

    private static void WriteCell(XmlWriter xml, string address, object cell)
    {
        xml.WriteStartElement("c", Spreadsheet);
        xml.WriteAttributeString("r", address);
        if (cell is double value)
        {
            xml.WriteElementString("v", Spreadsheet, XmlConvert.ToString(value));
        }
        else
        {
            var text = cell is DateTimeOffset at ? MeasurementRows.TimeAsText(at) : Xml.Legible(Fit((string)cell));
            xml.WriteAttributeString("t", "inlineStr");
            xml.WriteStartElement("is", Spreadsheet);
            xml.WriteElementString("t", Spreadsheet, text);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    /// <summary>From the workbook's own folder.</summary>
    private static string SheetPath(int number) => $"worksheets/sheet{number}.xml";

    private static string SheetLinkId(int number) => $"rId{number}";

    private static XElement Relationship(string id, string type, string target) =>
        new(
            PackageRelationships + "Relationship",
            new XAttribute("Id", id),
            new XAttribute("Type", $"{DocumentRelationships}/{type}"),
            new XAttribute("Target", target)
        );

    private static XElement SheetEntry(int number) =>
        new(
            XName.Get("sheet", Spreadsheet),
            new XAttribute("name", $"Measurements {number}"),
            new XAttribute("sheetId", number),
            new XAttribute(XName.Get("id", DocumentRelationships), SheetLinkId(number))
        );

    private static XElement ContentTypeOf(string path, string type) =>
        new(
            PackageContentTypes + "Override",
            new XAttribute("PartName", "/" + path),
            new XAttribute("ContentType", SpreadsheetTypePrefix + type)
        );

    /// <summary>Always one at least, since Excel opens no workbook without.</summary>
    private void WriteSheets(string[] header, IEnumerable<object?[]> rows, int sheetRows)
    {
        using var remaining = rows.GetEnumerator();
        var hasRow = remaining.MoveNext();
        do
        {
            using var sheet = BeginSheet();
            var number = 1;
            WriteRow(sheet, number, header);
            while (hasRow && number < sheetRows)
            {
                number++;
                WriteRow(sheet, number, remaining.Current);
                hasRow = remaining.MoveNext();
            }
        } while (hasRow);
    }

    /// <summary>Disposing of the writer ends the sheet.</summary>
    private XmlWriter BeginSheet()
    {
        sheetCount++;
        var xml = Open($"xl/{SheetPath(sheetCount)}");
        xml.WriteStartElement("worksheet", Spreadsheet);
        xml.WriteStartElement("sheetData", Spreadsheet);
        return xml;
    }

    private void WriteRelationships()
    {
        var toWorkbook = Relationship("book", "officeDocument", WorkbookPath);
        Save("_rels/.rels", new XElement(PackageRelationships + "Relationships", toWorkbook));

        var toSheets = SheetNumbers.Select(number => Relationship(SheetLinkId(number), "worksheet", SheetPath(number)));
        Save("xl/_rels/workbook.xml.rels", new XElement(PackageRelationships + "Relationships", toSheets));
    }

    private void WriteSheetList()
    {
        var workbook = new XElement(
            XName.Get("workbook", Spreadsheet),
            new XAttribute(XNamespace.Xmlns + "r", DocumentRelationships),
            new XElement(XName.Get("sheets", Spreadsheet), SheetNumbers.Select(SheetEntry))
        );
        Save(WorkbookPath, workbook);
    }

    private void WriteContentTypes()
    {
        var ofRelationships = new XElement(
            PackageContentTypes + "Default",
            new XAttribute("Extension", "rels"),
            new XAttribute("ContentType", "application/vnd.openxmlformats-package.relationships+xml")
        );
        var ofWorkbook = ContentTypeOf(WorkbookPath, "sheet.main+xml");
        var ofSheets = SheetNumbers.Select(number => ContentTypeOf($"xl/{SheetPath(number)}", "worksheet+xml"));
        Save("[Content_Types].xml", new XElement(PackageContentTypes + "Types", ofRelationships, ofWorkbook, ofSheets));
    }

    private void Save(string path, XElement content)
    {
        using var xml = Open(path);
        content.WriteTo(xml);
    }

    private XmlWriter Open(string path)
    {
        var entry = zip.CreateEntry(path, CompressionLevel.Fastest).Open();
        return XmlWriter.Create(
            new BufferedStream(entry, Draft.BufferBytes),
            new XmlWriterSettings { CloseOutput = true }
        );
    }
}
