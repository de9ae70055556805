using TestStation.Quality;
using TestStation.Records;
using TestStation.Statistics;

namespace TestStation.Reports.Tests;

/// <summary>What QA may do with a lot besides closing it. A lot of 2 is tested in full.</summary>
public class QaLotTests : RecordsFixture
{
    private static readonly Decision Why = new("Quinn", "wrong labels");

    private LotStore Lots => Database.Lots;

    [Test]
    public void A_stray_unit_is_taken_out_and_another_place_is_drawn()
    {
        var draw = Open(90).Draw;
        Store("BADGE", Results.Error, "L1");
        StoreUnits(1, 20, Results.Pass, "L1");
        AssertRefused(() => Lots.Close("L1"), "BADGE: no result yet");

        var lot = Lots.TakeOut("L1", "badge", Why);

        Assert.That(lot.Draw, Has.Count.EqualTo(21).And.Unique.And.SupersetOf(draw));
        Assert.That(lot.Disposition, Is.EqualTo(Disposition.Accepted));
        AssertRefused(() => Store("BADGE", Results.Pass, "L1"), "has taken BADGE out");
    }

    [Test]
    public void A_taken_out_unit_makes_room_in_a_full_lot()
    {
        Open(2);
        Store("TYPO", Results.Error, "L1");
        Store("SN1", Results.Pass, "L1");
        AssertRefused(() => Store("SN2", Results.Pass, "L1"), "QA can take it out");
        Lots.TakeOut("L1", "TYPO", Why);
        Store("SN2", Results.Pass, "L1");
        Assert.That(Lots.Close("L1").Disposition, Is.EqualTo(Disposition.Accepted));
    }

    [Test]
    public void A_drawn_serial_that_cannot_be_found_is_replaced_from_the_list()
    {
        var serials = Enumerable.Range(1, 90).Select(number => $"SN{number}").ToList();
        var draw = Lots.Open(new("L1", 90, Serials: serials), Parts.Recipe()).Draw;

        var redrawn = Lots.TakeOut("L1", draw[3], Why).Draw;

        Assert.That(serials.Except(draw), Does.Contain(redrawn[3]));
        Assert.That(redrawn.Where((_, place) => place != 3), Is.EqualTo(draw.Where((_, place) => place != 3)));
    }

    [Test]
    public void A_waiver_covers_only_the_defects_that_QA_saw()
    {
        Open(90);
        StoreUnits(1, 20, Results.Pass, "L1");
        StoreUnits(21, 22, Results.Major, "L1");
        AssertRefused(() => Lots.Waive("L1", ["SN1"], Why), "outside its sample");

        Lots.Waive("L1", ["SN21"], Why);
        AssertRefused(() => Lots.Close("L1"), "SN22: a defect outside the sample");

        Lots.Waive("L1", ["SN22"], Why);
        Assert.That(Lots.Close("L1").Explanation.English, Does.EndWith("on SN21, SN22: wrong labels"));
    }

    [Test]
    public void A_held_lot_closes_only_once_it_is_released()
    {
        Open(2);
        StoreUnits(1, 2, Results.Pass, "L1");
        Lots.Hold("L1", Why);
        AssertRefused(() => Lots.Close("L1"), "Quinn has put the lot on hold: wrong labels");
        Lots.Release("L1", Why);
        Assert.That(Lots.Close("L1").Disposition, Is.EqualTo(Disposition.Accepted));
    }

    [Test]
    public void A_lot_that_QA_rejects_earns_its_supplier_no_credit()
    {
        Open(2);
        StoreUnits(1, 2, Results.Pass, "L1");

        var lot = Lots.Reject("L1", Why);

        Assert.That((lot.Disposition, lot.Concession), Is.EqualTo((Disposition.Rejected, (string?)null)));
        Assert.That(lot.Explanation.English, Does.StartWith("Rejected by Quinn: wrong labels."));
        Assert.That(Database.Switching.StateOf(new(Parts.Small, "Acme", false), Severity.Major).Score, Is.Zero);
    }

    [Test]
    public void Rejecting_by_hand_does_not_dodge_tightened_inspection()
    {
        foreach (var name in new[] { "L1", "L2" })
        {
            Lots.Open(new(name, 2, "Acme"), Parts.Recipe());
            Store(name, Results.Major, name);
            Lots.Reject(name, Why);
        }

        var lot = Lots.Open(new("L3", 500, " ａｃｍｅ "), Parts.Recipe());
        Assert.That(lot.Classes[0].Inspection, Is.EqualTo(Inspection.Tightened));
    }

    [Test]
    public void A_cancelled_lot_frees_its_name_but_a_bad_sample_cannot_be_cancelled()
    {
        Open(90);
        Store("SN1", Results.Review, "L1");
        AssertRefused(() => Lots.Cancel("L1", Why), "cannot be cancelled");

        Lots.Void("L1", "SN1", Why);
        var cancelled = Lots.Cancel("L1", Why);

        Assert.That((cancelled.Name, cancelled.Disposition), Is.EqualTo(("L1 (cancelled)", Disposition.Cancelled)));
        Assert.That(Open(2).Units, Is.Empty);
        Assert.That(Lots.Cancel("L1", Why).Name, Is.EqualTo("L1 (cancelled 2)"));
    }

    [Test]
    public void A_closed_lot_keeps_its_counts_whatever_is_voided_afterwards()
    {
        Open(2);
        Store("SN1", Results.Major, "L1");
        Lots.Close("L1");

        Database.Modules.Void("SN1", false, null, Why);

        var lot = Lots.Get("L1");
        Assert.That(
            (lot.Classes[0].Nonconforming, lot.Units.Single().Counted!.Voided),
            Is.EqualTo((1, (Decision?)null))
        );
        Assert.That(lot.Units.Single().Module!.Status, Is.EqualTo(ModuleStatus.Untested));
    }

    [Test]
    public void Only_a_released_lot_with_no_later_fault_gets_a_certificate()
    {
        Open(2);
        StoreUnits(1, 2, Results.Pass, "L1");
        AssertRefused(() => Lots.Certify("L1", "Globex", "PO 7", "Quinn"), "closed as accepted");

        Lots.Close("L1");
        string[] orders = ["PO 7", "PO 8", " PO 7 "];
        var numbers = orders.Select(order => Lots.Certify("L1", "Globex", order, "Quinn").Number);
        Assert.That(numbers, Is.EqualTo(new[] { "L1-C1", "L1-C2", "L1-C1" }));
        AssertRefused(() => Lots.Certify("L1", " ", "PO 7", "Quinn"), "needs the customer");

        Store("SN2", Results.Major);
        Assert.That(Lots.Get("L1").Disposition, Is.EqualTo(Disposition.Accepted));
        AssertRefused(() => Lots.Certify("L1", "Globex", "PO 9", "Quinn"), "did not count: SN2");
    }

    [Test]
    public void A_resubmitted_lot_is_no_larger_than_the_rejected_one()
    {
        Open(2);
        Lots.Reject("L1", Why);
        AssertRefused(() => Lots.Open(new("L2", 3, Resubmits: "L1"), Parts.Recipe()), "had 2 units");
    }

    [TestCase(true)]
    [TestCase(false)]
    public void Only_a_simulated_lots_draw_can_be_seeded(bool simulated)
    {
        var order = new LotOrder("L1", 500, Simulated: simulated) { DrawSeed = 1 };
        var first = Lots.Open(order, Parts.Recipe()).Draw;
        var second = Lots.Open(order with { Name = "L2" }, Parts.Recipe()).Draw;
        Assert.That(first.SequenceEqual(second), Is.EqualTo(simulated));
    }

    [TestCase("Acme Ltd", "supplier.near")]
    [TestCase("Acne", "supplier.near")]
    [TestCase("Globex", "supplier.new")]
    [TestCase(" ", "supplier.none-named")]
    [TestCase("ACME", null)]
    public void A_new_or_near_supplier_is_pointed_out(string name, string? code)
    {
        Open(2);
        Assert.That(Database.Suppliers.CautionAbout(name, simulated: false)?.Code, Is.EqualTo(code));
    }

    [Test]
    public void Once_suppliers_are_listed_only_those_are_taken()
    {
        Assert.That(Database.Suppliers.Resolve("Anyone "), Is.EqualTo("Anyone"));
        Database.Suppliers.Add("Acme", "Quinn");
        Database.Suppliers.Add("Globex", "Quinn");
        Database.Suppliers.Remove("globex", "Quinn");

        Assert.That(Database.Suppliers.Resolve(" ACME"), Is.EqualTo("Acme"));
        AssertRefused(() => Database.Suppliers.Resolve("Acme Ltd"), "not among the listed suppliers: Acme");
        AssertRefused(() => Database.Suppliers.Resolve("Globex"), "not among");
        AssertRefused(() => Database.Suppliers.Resolve(""), "Name one of");
    }

    private Lot Open(int size) => Lots.Open(new("L1", size, "Acme"), Parts.Recipe());
}
