using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>The doubtful spot measures 0.395 ± 0.01 mm, and none over 0.40 mm is allowed.</summary>
public class ReviewTests : RecordsFixture
{
    private static Ruling Of(RulingKind action, int defect = 1) => new(defect, action, "Quinn", "under the microscope");

    private static IEnumerable<TestCaseData> Rulings =>
        [
            new(Of(RulingKind.Confirm), Verdict.Pass, true),
            new(Of(RulingKind.Dismiss), Verdict.Pass, false),
            new(Of(RulingKind.Resize) with { LengthMm = 0.41, WidthMm = 0.39 }, Verdict.Pass, true),
            new(Of(RulingKind.Resize) with { LengthMm = 0.42, WidthMm = 0.39 }, Verdict.Fail, true),
            new(Of(RulingKind.Reclassify) with { Kind = DefectKind.Dust }, Verdict.Pass, false),
            new(Of(RulingKind.Reclassify) with { Kind = DefectKind.Crack }, Verdict.Fail, true),
        ];

    [TestCaseSource(nameof(Rulings))]
    public void A_ruling_regrades_the_unit_and_its_lot_and_keeps_the_first_verdict(
        Ruling ruling,
        Verdict verdict,
        bool counted
    )
    {
        Database.Lots.Open(new("L1", 2), Parts.Recipe());
        Store("SN1", Results.Pass, "L1");
        var id = Store("SN2", Results.Review, "L1");
        Assert.That(Database.Reviews.Queue().Select(run => run.Id), Is.EqualTo(new[] { id }));

        var run = Database.Reviews.Rule(id, ruling, 0);
        Assert.That(run.Summary.Verdict, Is.EqualTo(verdict));
        Assert.That(run.Result.Verdict, Is.EqualTo(verdict));
        Assert.That(run.Result.Grade.Defects[0].Counted, Is.EqualTo(counted));

        Assert.That(run.Summary.MachineVerdict, Is.EqualTo(Verdict.Review));
        Assert.That(run.MachineGrade.Defects[0].Defect.LengthMm, Is.EqualTo(0.395));
        Assert.That(Sql("SELECT count(*) FROM Outcomes WHERE Verdict = 'review'"), Is.EqualTo(1L));

        var disposition = verdict == Verdict.Pass ? Disposition.Accepted : Disposition.Rejected;
        Assert.That(Database.Lots.Get("L1").Disposition, Is.EqualTo(disposition));

        var currentOnly = run.Recipe with { Sequence = [new(StepKind.SupplyCurrent, "supply-current")] };
        Assert.That(Regrader.Under(currentOnly, run.Result).Verdict, Is.EqualTo(verdict));
        Assert.That(Database.Reviews.Queue(), Is.Empty);
    }

    [TestCase(2.5, Verdict.Pass)]
    [TestCase(2.7, Verdict.Fail)]
    public void A_ruling_in_per_cent_is_kept_beside_what_was_measured(double percent, Verdict verdict)
    {
        var id = Store("SN1", Results.Of(6, PercentDefects.DoubtfulBand));

        Database.Reviews.Rule(id, Of(RulingKind.Resize) with { Percent = percent }, 0);

        var run = Database.Runs.Find(id)!;
        Assert.That((run.Summary.Verdict, run.Result.Grade.Defects[0].Defect.Percent), Is.EqualTo((verdict, percent)));
        Assert.That(run.MachineGrade.Defects[0].Defect.Percent, Is.EqualTo(2.6));
        Assert.That(Views.Of(run, Language.English), Does.Contain($"Resized to {percent} %"));
    }

    [Test]
    public void A_unit_stays_in_the_queue_until_its_last_doubt_is_settled()
    {
        var spot = Results.Review.Grade.Defects[0].Defect;
        var id = Store("SN1", Results.Of(6, spot, spot with { XMm = 25 }));
        Assert.That(Database.Reviews.Rule(id, Of(RulingKind.Dismiss, 2), 0).Doubts, Is.EqualTo(new[] { 1 }));
        Assert.That(Database.Reviews.Queue(), Has.Count.EqualTo(1));
        Assert.That(
            () => Database.Reviews.Rule(id, Of(RulingKind.Confirm), 0),
            Throws.TypeOf<InputException>().With.Message.Contains("Someone else")
        );
        Assert.That(Database.Reviews.Rule(id, Of(RulingKind.Confirm), 1).Summary.Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void No_ruling_washes_out_what_was_never_in_doubt()
    {
        Assert.That(
            () => Database.Reviews.Rule(Store("SN1", Results.Minor), Of(RulingKind.Dismiss), 0),
            Throws.TypeOf<InputException>().With.Message.Contains("Only a doubtful")
        );

        var both = Store("SN2", Results.Of(20, Results.Review.Grade.Defects[0].Defect));
        Assert.That(
            () => Database.Reviews.Rule(both, Of(RulingKind.Dismiss) with { Reason = " " }, 0),
            Throws.TypeOf<InputException>()
        );
        Assert.That(
            () => Database.Reviews.Rule(both, Of(RulingKind.Resize) with { LengthMm = double.NaN, WidthMm = 0.1 }, 0),
            Throws.TypeOf<InputException>()
        );
        Assert.That(
            Database.Reviews.Rule(both, Of(RulingKind.Dismiss), 0).Summary,
            Has.Property("Verdict").EqualTo(Verdict.Fail).And.Property("FailsMajor").True
        );
    }

    [Test]
    public void A_correction_changes_the_unit_and_its_report_but_not_a_closed_lot()
    {
        Database.Lots.Open(new("L1", 2), Parts.Recipe());
        Store("SN1", Results.Pass, "L1");
        var id = Store("SN2", Results.Review, "L1");
        var reports = new ReportFolder(Folder.Root);
        var report = reports.Write(Database.Runs.Find(id)!);

        Database.Reviews.Rule(id, Of(RulingKind.Confirm), 0);
        reports.Write(Database.Lots.Close("L1"), Database);
        Assert.That(File.ReadAllText(report), Does.Contain("Confirmed as measured"));

        var corrected = Database.Reviews.Rule(id, Of(RulingKind.Resize) with { LengthMm = 0.5, WidthMm = 0.5 }, 1);
        Assert.That(corrected.Summary.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(Database.Lots.Get("L1").Classes.Select(standing => standing.Nonconforming), Is.All.Zero);
    }
}
