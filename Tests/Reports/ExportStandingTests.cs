using System.Xml.Linq;
using ClosedXML.Excel;
using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>Every format says the same of what a run's verdict does not tell.</summary>
public class ExportStandingTests : RecordsFixture
{
    private const string Fault = "major: Supply current is 20 mA";

    private static readonly XNamespace Atml = "urn:IEEE-1636.1:2011:01:TestResults";
    private static readonly Decision Qa = new("=Li", "@nest, \"bad\" <pin>");

    [Test]
    public void A_voided_failure_says_who_voided_it_and_why([Values] ExportFormat format)
    {
        Database.Modules.Void("SN1", simulated: false, Store("SN1", Results.Major), Qa);

        var run = FieldsOfRuns(format).Single();

        Assert.That(run["counts_as"], Is.EqualTo("voided"));
        Assert.That(run["status"], Is.EqualTo("untested"));
        Assert.That(run["voided_by"], Is.EqualTo(Qa.By));
        Assert.That(run["voided_reason"], Is.EqualTo(Qa.Reason));
    }

    [Test]
    public void A_pass_after_a_fault_is_on_hold([Values] ExportFormat format)
    {
        Store("SN1", MisleadingResults.PassedOnRetry);

        var run = FieldsOfRuns(format).Single();

        Assert.That(run["status"], Is.EqualTo("hold"));
        Assert.That(run["status_reason"], Does.Contain("QA must void"));
        Assert.That(run["retried_faults"], Does.StartWith(Fault));
    }

    [Test]
    public void A_stopped_run_has_its_fault_and_what_it_did_not_check([Values] ExportFormat format)
    {
        Store("SN1", MisleadingResults.StoppedAfterFault);

        var run = FieldsOfRuns(format).Single();

        Assert.That(run["counts_as"], Is.EqualTo("fail"));
        Assert.That(run["status"], Is.EqualTo("fail"));
        Assert.That(run["faults"], Does.StartWith(Fault));
        Assert.That(run["not_checked"], Does.StartWith("Not reached:").And.Contain(" | Left to"));
    }

    [Test]
    public void A_fault_that_was_upheld_and_then_reworked_says_both([Values] ExportFormat format)
    {
        Store("SN1", Results.Major);
        Store("SN1", Results.Pass);
        Database.Modules.Uphold("SN1", simulated: false, runsSeen: null, new Decision("Wu", "seen again"));
        Database.Modules.RecordRework("SN1", simulated: false, runsSeen: null, Qa);

        var run = FieldsOfRuns(format)[0];

        Assert.That(run["upheld_by"], Is.EqualTo("Wu"));
        Assert.That(run["upheld_reason"], Is.EqualTo("seen again"));
        Assert.That(run["reworked_by"], Is.EqualTo(Qa.By));
        Assert.That(run["reworked_reason"], Is.EqualTo(Qa.Reason));
    }

    [Test]
    public void The_released_columns_keep_their_places_and_a_reason_is_no_formula()
    {
        Database.Modules.Void("SN1", simulated: false, Store("SN1", Results.Major), Qa);

        var csv = new StreamReader(Written(ExportFormat.Csv)).ReadToEnd();

        Assert.That(
            csv.Replace("\"", ""),
            Does.StartWith(
                "run,serial,part,lot,station,started,purpose,simulated,verdict,reason,"
                    + "measurement,value,unit,low,high,result,status,"
            )
        );
        Assert.That(csv, Does.Contain("\"\t=Li\",\"\t@nest"));
    }

    [Test]
    public void A_reason_too_long_for_a_workbooks_cell_is_cut_short()
    {
        var essay = new Decision("Li", new string('x', 40_000));
        Database.Modules.Void("SN1", simulated: false, Store("SN1", Results.Major), essay);

        var reason = FieldsOfRuns(ExportFormat.Xlsx).Single()["voided_reason"];

        Assert.That(reason, Has.Length.EqualTo(32_767).And.EndWith("…"));
    }

    [Test]
    public void In_JUnit_a_held_pass_and_a_stopped_runs_fault_are_failed_cases()
    {
        Store("SN1", MisleadingResults.PassedOnRetry);
        Store("SN2", CutOffRun.After(Results.Minor, DateTimeOffset.UnixEpoch));
        Store("SN3", Results.Pass);

        var suites = XDocument.Load(Written(ExportFormat.Junit)).Descendants("testsuite");
        var failures = suites.Select(suite => string.Concat(suite.Descendants("failure").Select(Describe)));

        Assert.That(failures, Is.EqualTo(new[] { "status hold", "faults fail", "" }));
    }

    private static string Describe(XElement failure) => $"{NameOf(failure.Parent!)} {failure.Attribute("type")!.Value}";

    private static string NameOf(XElement element) => element.Attribute("name")!.Value;

    private static List<Dictionary<string, string>> ReadWorkbook(Stream stream)
    {
        using var book = new XLWorkbook(stream);
        var sheet = book.Worksheet(1);
        string HeadingOf(IXLCell cell) => sheet.Cell(1, cell.Address.ColumnNumber).GetString();

        var rows = sheet.RowsUsed().Skip(1);
        return [.. rows.Select(row => row.CellsUsed().ToDictionary(HeadingOf, cell => cell.GetString()))];
    }

    private static List<Dictionary<string, string>> ReadJUnit(Stream stream) =>
        [
            .. XDocument
                .Load(stream)
                .Descendants("properties")
                .Select(all => all.Elements().ToDictionary(NameOf, property => property.Attribute("value")!.Value)),
        ];

    private static List<Dictionary<string, string>> ReadAtml(Stream stream) =>
        [
            .. XDocument
                .Load(stream)
                .Descendants(Atml + "Parameters")
                .Select(all => all.Elements().ToDictionary(NameOf, parameter => parameter.Value)),
        ];

    private List<Dictionary<string, string>> ReadCsv(byte[] bytes)
    {
        var rows = Table.Read(Folder.Write("runs.csv", bytes), "status").Rows;
        return
        [
            .. rows.Select(row => MeasurementRows.Header.ToDictionary(name => name, name => row.Text(name).Trim())),
        ];
    }

    /// <summary>These runs have one measurement each, and so one row.</summary>
    private List<Dictionary<string, string>> FieldsOfRuns(ExportFormat format) =>
        format switch
        {
            ExportFormat.Csv => ReadCsv(Written(format).ToArray()),
            ExportFormat.Xlsx => ReadWorkbook(Written(format)),
            ExportFormat.Junit => ReadJUnit(Written(format)),
            _ => ReadAtml(Written(format)),
        };

    private MemoryStream Written(ExportFormat format)
    {
        var stream = new MemoryStream();
        Export.Write(format, Database.Runs.Stream(new()), stream);
        return new MemoryStream(stream.ToArray());
    }
}
