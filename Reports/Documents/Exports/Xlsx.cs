using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace TestStation.Documents;

/// <summary>The least workbook that Excel opens. A spreadsheet library would hold every cell in memory.</summary>
internal static class Xlsx
{
    private const int SheetRows = 1_048_576;
    private const string Formats = "http://schemas.openxmlformats.org/",
        Main = Formats + "spreadsheetml/2006/main",
        Links = Formats + "officeDocument/2006/relationships";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    /// <summary>Rows beyond what a sheet holds go on in the next.</summary>
    public static void Write(string[] header, IEnumerable<object?[]> rows, Stream output, int sheetRows = SheetRows)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        using var next = rows.GetEnumerator();
        List<int> sheets = [];
        for (var more = next.MoveNext(); more || sheets.Count == 0; )
        {
            sheets.Add(sheets.Count + 1);
            using var xml = Open(zip, $"xl/worksheets/sheet{sheets.Count}.xml");
            xml.WriteStartElement("worksheet", Main);
            xml.WriteStartElement("sheetData", Main);
            Row(xml, 1, header);
            for (var number = 2; more && number <= sheetRows; number++, more = next.MoveNext())
            {
                Row(xml, number, next.Current);
            }
        }
        XNamespace main = Main,
            package = Formats + "package/2006/relationships",
            types = Formats + "package/2006/content-types";
        XElement Link(string id, string type, string target) =>
            new(
                package + "Relationship",
                new XAttribute("Id", id),
                new XAttribute("Type", $"{Links}/{type}"),
                new XAttribute("Target", target)
            );
        XElement Part(string name, string type) =>
            new(types + "Override", new XAttribute("PartName", name), new XAttribute("ContentType", Types + type));
        Save(
            zip,
            "_rels/.rels",
            new XElement(package + "Relationships", Link("book", "officeDocument", "xl/workbook.xml"))
        );
        Save(
            zip,
            "xl/_rels/workbook.xml.rels",
            new XElement(
                package + "Relationships",
                sheets.Select(n => Link($"rId{n}", "worksheet", $"worksheets/sheet{n}.xml"))
            )
        );
        Save(
            zip,
            "xl/workbook.xml",
            new XElement(
                main + "workbook",
                new XAttribute(XNamespace.Xmlns + "r", Links),
                new XElement(
                    main + "sheets",
                    sheets.Select(n => new XElement(
                        main + "sheet",
                        new XAttribute("name", $"Measurements {n}"),
                        new XAttribute("sheetId", n),
                        new XAttribute(XName.Get("id", Links), $"rId{n}")
                    ))
                )
            )
        );
        Save(
            zip,
            "[Content_Types].xml",
            new XElement(
                types + "Types",
                new XElement(
                    types + "Default",
                    new XAttribute("Extension", "rels"),
                    new XAttribute("ContentType", "application/vnd.openxmlformats-package.relationships+xml")
                ),
                Part("/xl/workbook.xml", "sheet.main+xml"),
                sheets.Select(n => Part($"/xl/worksheets/sheet{n}.xml", "worksheet+xml"))
            )
        );
    }

    private static XmlWriter Open(ZipArchive zip, string name) =>
        XmlWriter.Create(
            new BufferedStream(zip.CreateEntry(name, CompressionLevel.Fastest).Open(), 1 << 16),
            new XmlWriterSettings { CloseOutput = true }
        );

    private static void Save(ZipArchive zip, string name, XElement content)
    {
        using var xml = Open(zip, name);
        content.WriteTo(xml);
    }

    private static void Row(XmlWriter xml, int number, object?[] cells)
    {
        xml.WriteStartElement("row", Main);
        xml.WriteAttributeString("r", $"{number}");
        foreach (var (column, cell) in cells.Index().Where(cell => cell.Item is not null))
        {
            xml.WriteStartElement("c", Main);
            xml.WriteAttributeString("r", $"{(char)('A' + column)}{number}");
            if (cell is double value)
            {
                xml.WriteElementString("v", Main, XmlConvert.ToString(value));
            }
            else
            {
                xml.WriteAttributeString("t", "inlineStr");
                xml.WriteStartElement("is", Main);
                xml.WriteElementString(
                    "t",
                    Main,
                    cell is DateTimeOffset at ? $"{at.UtcDateTime:s}Z" : Export.Legible((string?)cell)
                );
                xml.WriteEndElement();
            }
            xml.WriteEndElement();
        }
        xml.WriteEndElement();
    }
}
