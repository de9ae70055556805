using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;
using TestStation.Documents;

namespace TestStation.Reports.Tests;

public class ExportTests : RecordsFixture
{
    [SetUp]
    public void StoreRuns()
    {
        Store("007", Results.Major, "=1+1");
        Store("SN2", Results.Minor);
        Store("SN3", Results.Error with { Attempts = [Results.Error.Attempts[0] with { Message = "got \u0001<\"," }] });
    }

    private MemoryStream Written(ExportFormat format)
    {
        var stream = new MemoryStream();
        Export.Write(format, Database.Runs.Stream(new()), stream);
        return new MemoryStream(stream.ToArray());
    }

    [Test]
    public void In_CSV_no_text_can_be_taken_for_a_number_or_a_formula() =>
        Assert.That(
            Encoding.UTF8.GetString(Written(ExportFormat.Csv).ToArray()),
            Does.Contain("\"\t007\",\"KD020QVRMA028\",\"\t=1+1\"")
                .And.Contain("\"supply-current\",20,\"mA\",,12,\"fail\"")
                .And.Contain("<\"\",")
        );

    [Test]
    public void In_a_workbook_text_is_text_and_values_are_numbers()
    {
        using var book = new XLWorkbook(Written(ExportFormat.Xlsx));
        var row = book.Worksheet(1).Row(2);
        Assert.That(
            (
                row.Cell(2).Value.GetText(),
                row.Cell(4).Value.GetText(),
                row.Cell(4).HasFormula,
                row.Cell(12).Value.GetNumber()
            ),
            Is.EqualTo(("007", "=1+1", false, 20))
        );
        Assert.That(book.Worksheet(1).RowsUsed().Count(), Is.EqualTo(4));
    }

    [Test]
    public void A_table_is_found_in_a_workbook_on_any_sheet_and_read_without_its_display_rounding()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Cover").Cell(1, 1).Value = "March";
        var sheet = book.AddWorksheet("Data");
        (
            sheet.Cell(3, 2).Value,
            sheet.Cell(4, 2).Value,
            sheet.Cell(5, 2).Value,
            sheet.Cell(4, 2).Style.NumberFormat.Format
        ) = ("Current", 1.234, "n/a", "0.0");
        book.SaveAs(Folder["in.xlsx"]);
        var rows = Table.Read(Folder["in.xlsx"], "current").Rows;
        Assert.That(rows[0].RequiredNumber("current"), Is.EqualTo(1.234));
        Assert.That(
            () => rows[1].RequiredNumber("current"),
            Throws.TypeOf<InputException>().With.Message.Contains("in.xlsx:5: column current")
        );
    }

    [Test]
    public void Rows_beyond_a_sheet_go_on_in_the_next()
    {
        using var stream = new MemoryStream();
        Xlsx.Write(["n"], Enumerable.Range(1, 5).Select(n => new object?[] { (double)n }), stream, sheetRows: 3);
        using var book = new XLWorkbook(stream);
        Assert.That(
            book.Worksheets.Select(sheet => string.Concat(sheet.CellsUsed().Select(cell => cell.GetString()))),
            Is.EqualTo(new[] { "n12", "n34", "n5" })
        );
    }

    [Test]
    public void In_JUnit_a_cosmetic_failure_and_an_error_show_though_no_measurement_failed() =>
        Assert.That(
            XDocument
                .Load(Written(ExportFormat.Junit))
                .Descendants("testsuite")
                .Select(suite => ((int)suite.Attribute("failures")!, (int)suite.Attribute("errors")!)),
            Is.EqualTo(new[] { (2, 0), (1, 0), (0, 1) })
        );

    [Test]
    public void ATML_has_each_runs_outcome_serial_value_and_limit()
    {
        XNamespace tr = "urn:IEEE-1636.1:2011:01:TestResults",
            c = "urn:IEEE-1671:2010:Common";
        var document = XDocument.Load(Written(ExportFormat.Atml));
        Assert.That(
            document
                .Descendants(tr + "ResultSet")
                .Elements(tr + "Outcome")
                .Attributes("value")
                .Select(value => value.Value),
            Is.EqualTo(new[] { "Failed", "Failed", "Aborted" })
        );
        Assert.That(document.Descendants(tr + "UUT").First().Element(c + "SerialNumber")!.Value, Is.EqualTo("007"));
        Assert.That(
            document
                .Descendants(tr + "TestResult")
                .First()
                .Descendants(c + "Datum")
                .Attributes("value")
                .Select(value => value.Value),
            Is.EqualTo(new[] { "20", "12" })
        );
    }
}
