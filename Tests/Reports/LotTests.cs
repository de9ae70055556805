using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>A lot of 90 takes 20 units for major defects and 8 for minor ones, and accepts none of either.</summary>
public class LotTests : RecordsFixture
{
    private Lot Lot => Database.Lots.Get("L1");

    [SetUp]
    public void OpenLot() => Database.Lots.Open(new("L1", 90), Parts.Recipe());

    private void Pass(int from, int to) => StoreUnits(from, to, Results.Pass, "L1");

    [Test]
    public void A_lot_is_accepted_only_when_its_whole_sample_is_tested_and_then_takes_no_more()
    {
        Pass(1, 19);
        Pass(1, 1);
        Store("SN20", Results.Error, "L1");
        Assert.That(
            (Lot.Disposition, Lot.Explanation.English),
            Is.EqualTo((Disposition.Open, "19 of the 20 units for major defects are tested; SN20: no result yet."))
        );
        Assert.That(() => Database.Lots.Close("L1"), Throws.TypeOf<InputException>());

        Pass(20, 20);
        Assert.That(Database.Lots.Close("L1").Disposition, Is.EqualTo(Disposition.Accepted));
        Assert.That(() => Pass(21, 21), Throws.TypeOf<InputException>().With.Message.Contains("closed"));
    }

    [Test]
    public void A_retest_does_not_wash_a_failure_out()
    {
        Store("SN1", Results.Major, "L1");
        Pass(1, 1);
        Assert.That(
            (Lot.Disposition, Lot.Explanation.English),
            Is.EqualTo((Disposition.Rejected, "1 of 1 unit has a major defect, and 1 rejects the lot."))
        );
    }

    [TestCase(8, Disposition.Rejected)]
    [TestCase(9, Disposition.Accepted)]
    public void Each_class_is_judged_on_its_own_first_units(int place, Disposition disposition)
    {
        Pass(1, place - 1);
        Store("bad", Results.Minor, "L1");
        Pass(place + 1, 20);
        Assert.That(Lot.Disposition, Is.EqualTo(disposition));
    }

    [Test]
    public void An_open_review_holds_the_lot()
    {
        Store("doubtful", Results.Review, "L1");
        Pass(2, 20);
        Assert.That(
            (Lot.Disposition, Lot.Explanation.English),
            Is.EqualTo((Disposition.Open, "1 unit awaits review."))
        );
    }

    [Test]
    public void A_simulated_run_or_another_part_cannot_join()
    {
        Assert.That(
            () => Database.Runs.Begin(new("SN1", "L1"), Parts.Recipe(), simulated: true),
            Throws.TypeOf<InputException>().With.Message.Contains("a simulated run cannot join")
        );
        Assert.That(
            () => Database.Runs.Begin(new("SN1", "L1"), Parts.Recipe(Parts.Bare), simulated: false),
            Throws.TypeOf<InputException>().With.Message.Contains("is of KD020QVRMA028")
        );
    }

    [Test]
    public void A_lots_name_stays_text_in_its_report_and_its_file_name()
    {
        const string Name = "../<script>alert(\"批\")</script>";
        Store("A/B", Results.Minor, Name);

        var path = new ReportFolder(Folder.Root).Write(Database.Lots.Get(Name), Database);
        Assert.That(Path.GetDirectoryName(path), Is.EqualTo(Path.Combine(Folder.Root, "reports", "lots")));
        Assert.That(
            File.ReadAllText(path),
            Does.Contain("../&lt;script&gt;alert(&quot;批&quot;)").And.Not.Contain("<script")
        );

        var unitReport = Directory.GetFiles(Path.Combine(Folder.Root, "reports", "units")).Single();
        Assert.That(Path.GetFileName(unitReport), Does.StartWith("A_B_"));
    }
}
