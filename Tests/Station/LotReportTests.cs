using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary>The full report shows all that the station and QA know of a lot.</summary>
public class LotReportTests : DocumentFixture
{
    [TestCase("L42")]
    [TestCase("""a"; } </style><b>\41 {0} 'x""")]
    public async Task Each_printed_page_has_the_lots_name_and_its_number(string name)
    {
        OpenLot(name);
        StorePasses(1, Sample, name);

        await ShowAsync(Render(name, Language.English));
        var pages = await PrintAsync();

        Assert.That(pages, Has.Count.GreaterThan(1).And.All.Contain(WithoutSpaces($"Lot {name}: accepted")));
        for (var page = 1; page <= pages.Count; page++)
        {
            Assert.That(pages[page - 1], Does.Contain($"Page{page}of{pages.Count}"));
        }

        Assert.That(await TextAsync("main"), Does.Not.Contain("certificate").IgnoreCase);
    }

    [Test]
    public async Task Each_unit_has_its_worst_finding_its_status_and_why_it_keeps_the_lot_open()
    {
        OpenLot();
        Store("HELD", Results.Major, lot: null);
        Store("HELD", Results.Pass);
        Store("SPOILT", Results.Error);
        Store("DOUBT", Results.Review);
        Store("RETESTED", Results.Pass);
        Store("RETESTED", Results.Minor);
        Database.Modules.Void("CLEARED", Simulated, Store("CLEARED", Results.Major), Qa);
        Store("CLEARED", Results.Pass);
        Store("STRAY", Results.Pass);
        Database.Lots.TakeOut(LotName, "STRAY", new Decision("Wu", "From another box"));
        Database.Lots.Hold(LotName, new Decision("Wu", "Wet carton"));

        await ShowLotAsync();

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("OPEN"));
        Assert.That(await RowAsync("HELD", "review"), Does.Contain("? hold").And.Contain("yet to settle its hold"));
        Assert.That(await RowAsync("SPOILT", "error"), Does.Contain("Keeps the lot open: it has no result yet"));
        Assert.That(await RowAsync("DOUBT", "review"), Does.Contain("yet to review it"));
        Assert.That(await RowAsync("RETESTED", "fail"), Does.Contain("MINOR"));
        Assert.That(await RowAsync("CLEARED", "pass"), Does.Contain($"voided by {Qa.By}: {Qa.Reason}"));
        Assert.That(await RowAsync("STRAY", "aborted"), Does.Contain("Taken out by Wu: From another box"));
        Assert.That(await TextAsync("#decisions"), Does.Contain("drawn instead").And.Contain("Wet carton"));
        Assert.That(await TextAsync("#not-checked"), Does.Contain("Not reached:"));
    }

    [Test]
    public async Task A_fault_in_a_stopped_run_fails_its_unit_even_after_a_rework()
    {
        OpenLot();
        Store("SN1", MisleadingResults.StoppedAfterFault);
        Database.Modules.RecordRework("SN1", Simulated, runsSeen: null, Qa);
        Store("SN1", Results.Pass);

        await ShowLotAsync();
        var row = await RowAsync("SN1", "fail");

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("REJECTED"));
        Assert.That(row, Does.Match(@"✗ fail\s+✓ pass").And.Contain("Supply current is 20 mA"));
        Assert.That(row, Does.Contain("did not finish").And.Contain("Rework recorded by Li Wei"));
    }

    [Test]
    public async Task A_defect_outside_the_sample_is_shown_before_and_after_its_waiver()
    {
        OpenLot();
        StorePasses(1, Sample);
        Store("EXTRA", Results.Major);

        await ShowLotAsync();
        Assert.That(await RowAsync("EXTRA", "fail"), Does.Contain("QA must waive").And.Contain("Outside the sample"));
        Assert.That(await TextAsync("#plan"), Does.Contain("the lot is not accepted"));

        Database.Lots.Waive(LotName, ["EXTRA"], Qa);
        await ShowLotAsync();
        Assert.That(await RowAsync("EXTRA", "fail"), Does.Contain("Waived by Li Wei").And.Not.Contain("Keeps"));
    }

    [Test]
    public async Task A_lot_that_QA_rejected_says_so_beside_counts_that_meet_the_plan()
    {
        OpenLot();
        StorePasses(1, Sample);
        Database.Lots.Reject(LotName, Qa);

        await ShowLotAsync();

        Assert.That(await TextAsync(".banner.fail #why"), Does.StartWith($"Rejected by {Qa.By}: {Qa.Reason}"));
        Assert.That(await TextAsync("#plan"), Does.Contain("the lot is not accepted"));
    }

    [Test]
    public async Task A_cancelled_lot_looks_neither_open_nor_accepted()
    {
        OpenLot();
        StorePasses(1, 2);
        var cancelled = Database.Lots.Cancel(LotName, Qa);

        await ShowAsync(Render(cancelled.Name, Chinese));
        Assert.That(await TextAsync("#verdict"), Is.EqualTo("已取消"));

        await ShowAsync(Render(cancelled.Name, Language.English));
        Assert.That(await TextAsync(".banner.aborted #verdict"), Is.EqualTo("CANCELLED"));
        Assert.That(await TextAsync(".warning"), Does.Contain("releases no module"));
    }

    [Test]
    public async Task A_fault_since_closing_is_at_the_top_and_on_its_unit()
    {
        OpenLot();
        StorePasses(1, Sample);
        Database.Lots.Close(LotName, Qa.By);
        Store("SN7", Results.Major, lot: null);

        await ShowLotAsync();

        Assert.That(await Page.Locator(".banner.pass").CountAsync(), Is.Zero);
        Assert.That(await TextAsync("#uncounted-faults"), Does.EndWith("did not count: SN7"));
        Assert.That(await RowAsync("SN7", "fail"), Does.Contain("closing did not count"));
    }

    [Test]
    public async Task A_linked_report_is_written_again_once_its_modules_status_has_changed()
    {
        var reports = new ReportFolder(Folder.Root);
        var file = reports.Write(Database.Runs.Find(Store("SN1", Results.Pass))!);
        Store("SN1", Results.Major);

        reports.Write(Database.Lots.Get(LotName), Database);

        await ShowAsync(await File.ReadAllTextAsync(file));
        Assert.That(await TextAsync("#verdict"), Is.EqualTo("FAIL"));
    }

    private string Render(string name, Language language) =>
        Views.Of(Database.Lots.Get(name), Database, language, run => $"{run.Id}.html");

    private Task ShowLotAsync() => ShowInBothLanguagesAsync(language => Render(LotName, language));

    /// <param name="tone">The row's colour, without which it is not found.</param>
    private Task<string> RowAsync(string serial, string tone) =>
        TextAsync($"#units tr.{tone}:has(th a:text-is('{serial}'))");
}
