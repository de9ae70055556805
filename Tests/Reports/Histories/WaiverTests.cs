using TestStation.Records;

namespace TestStation.Reports.Tests.Histories;

/// <summary>The first unit of a lot of 90 is taken out with a doubtful spot, and waived. All the others pass.</summary>
public class WaiverTests : RecordsFixture
{
    private static readonly Decision Quinn = new("Quinn", "from another delivery");

    private Guid doubtful;

    private Lot Lot => Database.Lots.Get("L1");

    [SetUp]
    public void WaiveADoubt()
    {
        var lot = Database.Lots.Open(new("L1", 90), Parts.Recipe());
        doubtful = Store("STRAY", Results.Review, "L1");
        StoreUnits(1, lot.SampleSize, Results.Pass, "L1");
        Database.Lots.TakeOut("L1", "STRAY", Quinn);
        Database.Lots.Waive("L1", ["STRAY"], Quinn);
    }

    [Test]
    public void A_waiver_of_a_lesser_defect_does_not_cover_a_major_one_that_is_found_later()
    {
        RuleItToBe(DefectKind.MissingLine);
        Assert.That((Lot.Disposition, Lot.NeedsOnlyWaiver), Is.EqualTo((Disposition.Open, true)));
        Assert.That(Database.Lots.Waive("L1", ["STRAY"], Quinn).Disposition, Is.EqualTo(Disposition.Accepted));
    }

    [Test]
    public void It_covers_a_minor_one()
    {
        RuleItToBe(DefectKind.Crack);
        Assert.That(Lot.Disposition, Is.EqualTo(Disposition.Accepted));
    }

    [Test]
    public void A_closed_lot_keeps_its_waiver_whatever_is_found_later()
    {
        Database.Lots.Close("L1");
        RuleItToBe(DefectKind.MissingLine);
        Assert.That(Lot.Units.Single(unit => unit.Serial == "STRAY").Waiver?.By, Is.EqualTo("Quinn"));
    }

    private void RuleItToBe(DefectKind kind) =>
        Database.Reviews.Rule(
            doubtful,
            new(1, RulingKind.Reclassify, "Quinn", "under the microscope") { Kind = kind },
            0
        );
}
