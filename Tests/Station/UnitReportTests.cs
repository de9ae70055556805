using TestStation.Documents;

namespace TestStation.Station.Tests;

/// <summary>A unit's report never looks better than its module is.</summary>
public class UnitReportTests : DocumentFixture
{
    [Test]
    public async Task A_pass_after_a_failure_is_headed_hold()
    {
        Store("SN1", Results.Major);

        await ShowRunAsync(Store("SN1", Results.Pass));

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("HOLD"));
        Assert.That(await Page.TitleAsync(), Does.StartWith("HOLD"));
        Assert.That(await TextAsync(".banner.review"), Does.Contain("Do not ship"));
        Assert.That(await TextAsync("#run-verdict"), Is.EqualTo("✓ pass"));
        Assert.That(await TextAsync("#status"), Does.Contain("hold").And.Contain("QA must void"));
    }

    [Test]
    public async Task A_pass_before_a_failure_is_headed_fail()
    {
        var pass = Store("SN1", Results.Pass);
        Store("SN1", Results.Major);

        await ShowRunAsync(pass);

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("FAIL"));
    }

    [Test]
    public async Task A_stopped_run_shows_its_fault()
    {
        await ShowRunAsync(Store("SN1", MisleadingResults.StoppedAfterFault));

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("FAIL"));
        Assert.That(await TextAsync("#why"), Does.Contain("Supply current is 20 mA"));
        Assert.That(await TextAsync("#run-verdict"), Does.Contain("aborted"));
    }

    [Test]
    public async Task A_run_that_the_bench_spoilt_asks_for_another()
    {
        await ShowRunAsync(Store("SN1", Results.Error));

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("ERROR"));
        Assert.That(await TextAsync(".banner"), Does.Contain("test the module again"));
        Assert.That(await TextAsync("#status"), Does.Contain("untested"));
    }

    [Test]
    public async Task A_fault_that_a_retry_did_not_show_is_listed()
    {
        await ShowRunAsync(Store("SN1", MisleadingResults.PassedOnRetry));

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("HOLD"));
        Assert.That(await TextAsync("#retried"), Does.Contain("Supply current is 20 mA"));
    }

    [Test]
    public async Task A_voided_run_says_who_voided_it_and_why()
    {
        var run = Store("SN1", Results.Major);
        Database.Modules.Void("SN1", Simulated, run, Qa);

        await ShowRunAsync(run);

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("VOIDED"));
        Assert.That(await TextAsync("#run-verdict"), Does.Contain($"voided by {Qa.By}: {Qa.Reason}"));
    }

    [Test]
    public async Task An_upholding_and_a_rework_stand_beside_the_runs_verdict()
    {
        var run = Store("SN1", Results.Major);
        Store("SN1", Results.Pass);
        Database.Modules.Uphold("SN1", Simulated, runsSeen: null, Qa);
        Database.Modules.RecordRework("SN1", Simulated, runsSeen: null, Qa);

        await ShowRunAsync(run);

        Assert.That(
            await TextAsync("#run-verdict"),
            Does.Contain("upheld by Li Wei").And.Contain("Rework recorded by Li Wei")
        );
    }

    [Test]
    public async Task A_pass_without_the_camera_claims_nothing_about_defects()
    {
        await ShowRunAsync(Store("SN1", Results.Pass));

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("PASS"));
        Assert.That(await TextAsync(".banner"), Does.Contain("The camera did not inspect"));
        Assert.That(await TextAsync("main"), Does.Not.Contain("no defect").IgnoreCase);
        Assert.That(await TextAsync("#not-checked"), Does.Contain("Not reached:"));
    }

    [Test]
    public async Task Defects_of_the_whole_screen_share_a_frame_and_leave_the_map_readable()
    {
        Defect[] defects =
        [
            PercentDefects.DoubtfulBand,
            PercentDefects.Crosstalk,
            PercentDefects.Of(DefectKind.Grain, 2),
            PercentDefects.Of(DefectKind.LightLeak, 180, doubt: 15),
            PercentDefects.Of(DefectKind.WrongGamma, 25),
        ];

        await ShowRunAsync(Store("SN1", Results.Of(6, defects)));

        Assert.That(await Page.Locator(".mark.fail.whole-screen text").TextContentAsync(), Is.EqualTo("2, 5"));
        Assert.That(await Page.Locator(".mark.outlined").CountAsync(), Is.EqualTo(2));
        Assert.That(await Page.Locator(".mark").CountAsync(), Is.EqualTo(3));
        Assert.That(
            await TextAsync("#defects"),
            Does.Contain("7.5 ± 0.5 % change of gray in line with a box").And.Contain("Whole screen")
        );
    }

    private Task ShowRunAsync(Guid id) =>
        ShowInBothLanguagesAsync(language => Views.Of(Database.Runs.Find(id)!, language));
}
