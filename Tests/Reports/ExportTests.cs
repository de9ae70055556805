using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;
using TestStation.Documents;

namespace TestStation.Reports.Tests;

public class ExportTests : RecordsFixture
{
    private static readonly XNamespace AtmlResults = "urn:IEEE-1636.1:2011:01:TestResults";
    private static readonly XNamespace AtmlCommon = "urn:IEEE-1671:2010:Common";

    [SetUp]
    public void StoreRuns()
    {
        var garbled = Results.Error.Attempts[0] with { Cause = Message.Verbatim("got \u0001<\",") };
        Store("007", Results.Major, "=1+1");
        Store("SN2", Results.Minor);
        Store("SN3", Results.Error with { Attempts = [garbled] });
    }

    [Test]
    public void In_CSV_no_text_can_be_taken_for_a_number_or_a_formula()
    {
        var csv = Encoding.UTF8.GetString(Written(ExportFormat.Csv).ToArray());

        Assert.That(csv, Does.Contain("\"\t007\",\"KD020QVRMA028\",\"\t=1+1\""));
        Assert.That(csv, Does.Contain("\"supply-current\",20,\"mA\",,12,\"fail\""));
        Assert.That(csv, Does.Contain("<\"\","));
    }

    [Test]
    public void In_a_workbook_text_is_text_and_values_are_numbers()
    {
        using var book = new XLWorkbook(Written(ExportFormat.Xlsx));
        var row = book.Worksheet(1).Row(2);
        var serial = row.Cell(2);
        var lot = row.Cell(4);
        var value = row.Cell(12);

        Assert.That(serial.Value.GetText(), Is.EqualTo("007"));
        Assert.That(lot.Value.GetText(), Is.EqualTo("=1+1"));
        Assert.That(lot.HasFormula, Is.False);
        Assert.That(value.Value.GetNumber(), Is.EqualTo(20));
        Assert.That(book.Worksheet(1).RowsUsed().Count(), Is.EqualTo(4));
    }

    [Test]
    public void A_table_is_found_in_a_workbook_on_any_sheet_and_read_without_its_display_rounding()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Cover").Cell(1, 1).Value = "March";
        var sheet = book.AddWorksheet("Data");
        sheet.Cell(3, 2).Value = "Current";
        sheet.Cell(4, 2).Value = 1.234;
        sheet.Cell(4, 2).Style.NumberFormat.Format = "0.0";
        sheet.Cell(5, 2).Value = "n/a";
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
        var rows = Enumerable.Range(1, 5).Select(number => new object?[] { (double)number });

        Xlsx.Write(["n"], rows, stream, sheetRows: 3);

        using var book = new XLWorkbook(stream);
        var sheets = book.Worksheets.Select(sheet => string.Concat(sheet.CellsUsed().Select(cell => cell.GetString())));
        Assert.That(sheets, Is.EqualTo(new[] { "n12", "n34", "n5" }));
    }

    [Test]
    public void In_JUnit_a_cosmetic_failure_and_an_error_show_though_no_measurement_failed()
    {
        var suites = XDocument.Load(Written(ExportFormat.Junit)).Descendants("testsuite").ToList();

        Assert.That(ValuesOf("failures", suites), Is.EqualTo(new[] { "2", "1", "0" }));
        Assert.That(ValuesOf("errors", suites), Is.EqualTo(new[] { "0", "0", "1" }));
    }

    [Test]
    public void ATML_has_each_runs_outcome_serial_value_and_limit()
    {
        var document = XDocument.Load(Written(ExportFormat.Atml));
        var outcomes = document.Descendants(AtmlResults + "ResultSet").Elements(AtmlResults + "Outcome");
        var firstModule = document.Descendants(AtmlResults + "UUT").First();
        var firstResult = document.Descendants(AtmlResults + "TestResult").First();

        Assert.That(ValuesOf("value", outcomes), Is.EqualTo(new[] { "Failed", "Failed", "Aborted" }));
        Assert.That(firstModule.Element(AtmlCommon + "SerialNumber")!.Value, Is.EqualTo("007"));
        Assert.That(ValuesOf("value", firstResult.Descendants(AtmlCommon + "Datum")), Is.EqualTo(new[] { "20", "12" }));
    }

    [Test]
    public void ATML_has_the_ids_and_attributes_that_its_schema_demands()
    {
        var document = XDocument.Load(Written(ExportFormat.Atml));
        var ids = ValuesOf("ID", document.Descendants(AtmlResults + "TestResult")).ToList();
        var numbers = document.Descendants(AtmlCommon + "IdentificationNumber").ToList();

        Assert.That(ids, Has.Count.EqualTo(2).And.Unique.And.All.Match("^[a-z][a-z0-9-]+$"));
        Assert.That(ValuesOf("qualifier", numbers).Count(), Is.Positive.And.EqualTo(numbers.Count));
        Assert.That(document.Descendants(AtmlResults + "UUT").Attributes(), Is.Empty);
    }

    private static IEnumerable<string> ValuesOf(string attribute, IEnumerable<XElement> elements) =>
        elements.Attributes(attribute).Select(found => found.Value);

    private MemoryStream Written(ExportFormat format)
    {
        var stream = new MemoryStream();
        Export.Write(format, Database.Runs.Stream(new()), stream);
        return new MemoryStream(stream.ToArray());
    }
}
