using TestStation.Records;
using TestStation.Statistics;

namespace TestStation.Reports.Tests;

/// <summary>What QA decides about lots, and what one lot means for the next. A lot of 2 is tested in full.</summary>
public class LotDecisionTests : RecordsFixture
{
    private static readonly Decision Why = new("QA", "The nest was dirty");

    private Lot Open(LotOrder order) => Database.Lots.Open(order, Parts.Recipe());

    private Lot Reject(string name, string supplier = "A", string? resubmits = null)
    {
        Open(new(name, 2, supplier, Resubmits: resubmits));
        Store("SN1", Results.Major, name);
        return Database.Lots.Close(name);
    }

    [Test]
    public void A_voided_failure_gives_way_to_the_retest_and_a_closed_lot_never_changes()
    {
        Open(new("L1", 2));
        Store("SN1", Results.Major, "L1");
        Store("SN2", Results.Pass, "L1");
        Assert.That(() => Database.Lots.Void("L1", "SN1", Why with { Reason = " " }), Throws.TypeOf<InputException>());
        Assert.That(Database.Lots.Void("L1", "SN1", Why).Disposition, Is.EqualTo(Disposition.Open));

        Store("SN1", Results.Pass, "L1");
        Assert.That(Database.Lots.Close("L1").Disposition, Is.EqualTo(Disposition.Accepted));
        Assert.That(
            () => Database.Lots.Void("L1", "SN2", Why),
            Throws.TypeOf<InputException>().With.Message.Contains("closed")
        );
    }

    [Test]
    public void Switching_is_kept_by_supplier_and_class_and_leaves_resubmissions_out()
    {
        Reject("L1");
        Reject("L1b", resubmits: "L1");
        Assert.That(Reject("L2", "a").Classes[0].Inspection, Is.EqualTo(Inspection.Normal));
        Assert.That(
            Open(new("L3", 500, "A")).Classes.Select(standing => standing.Inspection),
            Is.EqualTo(new[] { Inspection.Tightened, Inspection.Normal })
        );
        Assert.That(Open(new("L4", 500, "B")).Classes[0].Inspection, Is.EqualTo(Inspection.Normal));
    }

    [Test]
    public void Discontinued_sampling_waits_for_QA()
    {
        // Two rejections tighten the inspection, and five more end it.
        for (var number = 1; number <= 7; number++)
        {
            Reject($"L{number}");
        }

        Assert.That(
            () => Open(new("L8", 90, "A")),
            Throws.TypeOf<InputException>().With.Message.Contains("discontinued")
        );

        Database.Switching.Switch(new(Parts.Small, "A", false), Severity.Major, Inspection.Tightened, Why);
        Assert.That(Open(new("L8", 90, "A")).Classes[0].Inspection, Is.EqualTo(Inspection.Tightened));
    }

    [Test]
    public void A_concession_needs_a_name_and_stays_on_record()
    {
        Open(new("L1", 2));
        Store("SN1", Results.Major, "L1");
        Assert.That(() => Database.Lots.Close("L1", null, "Urgent"), Throws.TypeOf<InputException>());

        var lot = Database.Lots.Close("L1", "QA", "Urgent");
        Assert.That(lot.Disposition, Is.EqualTo(Disposition.Conceded));
        Assert.That(lot.Explanation.English, Does.EndWith("by QA: Urgent"));
    }

    [Test]
    public void Only_drawn_serials_count_in_the_sample()
    {
        var serials = Enumerable.Range(1, 90).Select(number => $"SN{number}").ToList();
        var draw = Open(new("L1", 90, Serials: serials)).Draw;
        Assert.That(draw, Has.Count.EqualTo(20).And.Unique.And.SubsetOf(serials));

        Store(serials.Except(draw).First(), Results.Pass, "L1");
        Store(draw[5], Results.Pass, "L1");
        Assert.That(Database.Lots.Get("L1").Tested, Is.EqualTo(1));
    }

    [Test]
    public void A_lot_takes_no_other_recipe_and_no_more_units_than_it_has()
    {
        var loose = Parts.With("limits: { supply-current: { max: 20 mA } }");
        Open(new("L1", 2));
        Store("SN1", Results.Pass, "L1");
        Assert.That(
            () => Database.Runs.Begin(new("SN2", "L1"), loose, false),
            Throws.TypeOf<InputException>().With.Message.Contains("another version of the recipe")
        );
        Store("sn1", Results.Pass, "L1");
        Assert.That(
            () => Store("SN2", Results.Pass, "l1"),
            Throws.TypeOf<InputException>().With.Message.Contains("letter case")
        );

        Store("SN2", Results.Pass, "L1");
        Assert.That(
            () => Store("SN3", Results.Pass, "L1"),
            Throws.TypeOf<InputException>().With.Message.Contains("All 2 units")
        );
    }

    [Test]
    public void Yield_counts_a_unit_once_and_errors_and_studies_never()
    {
        Store("SN1", Results.Error);
        Store("SN1", Results.Pass);
        Store("SN2", Results.Major);
        Store(new RunOrder("SN3", Purpose: Purpose.Gauge, Study: "G"), Results.Pass);
        Time.Advance(TimeSpan.FromDays(1).TotalMilliseconds);
        Store("SN2", Results.Pass);

        var trend = Trend.Of(Database, new(Part: Parts.Small, Simulated: false), Period.Day);
        Assert.That(
            trend.Periods.Select(day => (day.Units, day.FirstPass, day.Final, day.Errors)),
            Is.EqualTo(new[] { (2, 1, 1, 1), (0, 0, 0, 0) })
        );
        Assert.That(trend.Readings.Single().Values, Is.EqualTo(new[] { 6, 20 }));
    }

    [TestCase(7.9, Verdict.Pass)]
    [TestCase(8.1, Verdict.Fail)]
    public void A_module_whose_current_doubles_under_stress_fails_though_it_is_within_its_limit(
        double after,
        Verdict expected
    )
    {
        Database.Studies.Open("R1", Parts.Recipe(), "thermal-shock", null, false);
        Assert.That(
            () => Store(new RunOrder("SN1", null, Purpose.After, "R1"), Results.Pass),
            Throws.TypeOf<InputException>()
        );

        Store(new RunOrder("SN1", null, Purpose.Before, "R1"), Results.Of(4));
        Store(new RunOrder("SN1", null, Purpose.After, "R1"), Results.Of(after));
        Assert.That(Database.Studies.Get("R1").Units.Single().Verdict, Is.EqualTo(expected));
    }
}
