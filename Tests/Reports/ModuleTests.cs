using TestStation.Quality;
using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>A module's findings, and QA's decisions on them, on their way through the database.</summary>
public class ModuleTests : RecordsFixture
{
    private static readonly Decision Why = new("Quinn", "The flex was loose");

    private ModuleStatus Status => Database.Modules.Get("SN1", simulated: false).Standing.Status;

    [Test]
    public void A_killed_run_keeps_what_it_had_found()
    {
        var id = Database.Runs.Begin(new("SN1", "L1"), Parts.Recipe(), simulated: false);
        Database.Runs.KeepFindings(id, Results.Major);
        Database.Runs.KeepFindings(id, Results.Of(20, new Defect(DefectKind.Crack, 5, 5, 1, 1)));
        Assert.That(Status, Is.EqualTo(ModuleStatus.Fail), "before anyone has recovered it");

        Database.File.Running.Release(id);
        Database.Runs.Recover();

        var run = Database.Runs.Find(id)!;
        Assert.That(
            (run.Summary.Verdict, run.Result.Verdict, Status),
            Is.EqualTo((Verdict.Aborted, Verdict.Aborted, ModuleStatus.Fail))
        );
        Assert.That(
            run.Result.Violations.Select(violation => violation.Rule),
            Is.EquivalentTo(new[] { "supply-current", "crack" })
        );
        Assert.That(Sql("SELECT count(*) FROM Findings"), Is.Zero);
        Assert.That(new Forwarder(Database, Database).Backlog.Runs, Is.EqualTo(1));
    }

    [Test]
    public void A_result_takes_the_place_of_the_early_findings()
    {
        var id = Database.Runs.Begin(new("SN1"), Parts.Recipe(), simulated: false);
        Database.Runs.KeepFindings(id, Results.Major);
        Database.Runs.Finish(id, Results.Major);
        Database.Runs.KeepFindings(id, Results.Minor);
        Assert.That(Sql("SELECT count(*) FROM Findings"), Is.Zero);
    }

    [Test]
    public void A_fault_that_a_retry_did_not_show_again_holds_the_module()
    {
        var run = Database.Runs.Find(Store("SN1", Results.Pass with { RetriedFaults = Results.Major.Violations }))!;
        Assert.That(
            (run.Summary.Verdict, run.Result.Verdict, run.Module!.Status),
            Is.EqualTo((Verdict.Pass, Verdict.Pass, ModuleStatus.Hold))
        );
        Assert.That(run.Result.RetriedFaults.Single().Rule, Is.EqualTo("supply-current"));
    }

    [Test]
    public void Serials_are_the_same_in_any_case_or_width_and_simulated_ones_are_apart()
    {
        Store("sn1", Results.Major);
        Store("ＳＮ１", Results.Pass);
        Assert.That(Status, Is.EqualTo(ModuleStatus.Hold));
        Assert.That(Database.Runs.List(new("Sn1")), Has.Count.EqualTo(2));
        Assert.That(Database.Modules.Get("SN1", simulated: true).Standing.Status, Is.EqualTo(ModuleStatus.Untested));
    }

    [Test]
    public void Each_of_QAs_decisions_takes_a_module_out_of_the_queue()
    {
        StoreUnits(1, 4, Results.Major);
        StoreUnits(1, 3, Results.Pass);
        Assert.That(
            Database.Modules.OnHold().Select(module => module.Serial),
            Is.EqualTo(new[] { "SN1", "SN2", "SN3" })
        );

        ModuleRecord[] decided =
        [
            Database.Modules.Void("SN1", false, runId: null, Why),
            Database.Modules.RecordRework("SN2", false, runsSeen: 2, Why),
            Database.Modules.Uphold("SN3", false, runsSeen: 2, Why),
        ];

        Assert.That(
            decided.Select(module => module.Standing.Status.Name()),
            Is.EqualTo(new[] { "pass", "pass", "fail" })
        );
        Assert.That(Database.Modules.OnHold(), Is.Empty);
        Assert.That(
            Database.Trail.Latest(3).Select(entry => entry.Action),
            Is.EqualTo(new[] { "fault-upheld", "reworked", "result-voided" })
        );
    }

    [Test]
    public void A_decision_needs_a_reason_a_fault_and_all_runs_seen()
    {
        Store("SN1", Results.Pass);
        AssertRefused(() => Database.Modules.Void("SN1", false, null, Why), "no fault");
        AssertRefused(() => Database.Modules.RecordRework("SN1", false, null, Why), "no fault");

        var other = Store("SN2", Results.Major);
        Store("SN1", Results.Major);
        AssertRefused(() => Database.Modules.Void("SN1", false, other, Why), "no such run");
        AssertRefused(() => Database.Modules.Void("SN1", false, null, Why with { Reason = "" }), "a name and a reason");
        AssertRefused(() => Database.Modules.RecordRework("SN1", false, runsSeen: 1, Why), "tested again meanwhile");
        Assert.That(Status, Is.EqualTo(ModuleStatus.Fail));
    }

    [Test]
    public void A_doubt_in_a_stopped_run_goes_to_review_and_its_ruling_counts()
    {
        var id = Store("SN1", CutOffRun.After(Results.Review, Time.GetUtcNow()));
        Assert.That((Status, Database.Reviews.Queue().Single().Id), Is.EqualTo((ModuleStatus.Hold, id)));

        Database.Reviews.Rule(
            id,
            new Ruling(1, RulingKind.Resize, "Quinn", "measured") { LengthMm = 0.6, WidthMm = 0.6 },
            seen: 0
        );

        Assert.That(Status, Is.EqualTo(ModuleStatus.Fail));
        Assert.That(Database.Reviews.Queue(), Is.Empty);
    }
}
