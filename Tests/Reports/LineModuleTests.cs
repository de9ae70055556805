using TestStation.Quality;
using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>Statuses and QA's decisions on a line of stations.</summary>
public class LineModuleTests : LineFixture
{
    private static readonly Decision Why = new("Quinn", "The flex was loose");

    [Test]
    public void A_module_that_failed_on_one_station_is_held_on_the_next_until_QA_clears_it()
    {
        // The second station's clock is behind the first's.
        Store(1, "sn1", Results.Major);
        Sync(1, 0);
        Store(0, "SN1", Results.Pass);
        Assert.That(StatusAt(Stations[0]), Is.EqualTo(ModuleStatus.Hold));
        Assert.That(Stations[0].Modules.OnHold(), Has.Count.EqualTo(1));
        Assert.That(
            () => Stations[0].Modules.Void("SN1", false, null, Why),
            Throws.TypeOf<InputException>().With.Message.Contains("made at line-1")
        );

        Sync(0);
        Centre.Modules.RecordRework("SN1", false, runsSeen: 2, Why);
        Sync(0, 1, 2);

        Assert.That(Stations.Append(Centre).Select(StatusAt), Is.All.EqualTo(ModuleStatus.Pass));
    }

    [Test]
    public void Stations_learn_of_units_taken_out_and_of_listed_suppliers()
    {
        Centre.Suppliers.Add("Acme", "Quinn");
        Centre.Lots.Open(new("L1", 3), Parts.Recipe());
        Sync(0, 1);
        Store(0, "SN1", Results.Error, "L1");
        Sync(0);
        Centre.Lots.TakeOut("L1", "SN1", Why);
        Sync(1);

        Assert.That(
            () => Store(1, "SN1", Results.Pass, "L1"),
            Throws.TypeOf<InputException>().With.Message.Contains("taken SN1 out")
        );
        Assert.That(Stations[1].Suppliers.Listed(), Is.EqualTo(new[] { "Acme" }));
    }

    [Test]
    public void Cancelling_waits_for_a_fault_that_a_station_has_not_sent()
    {
        Centre.Lots.Open(new("L1", 3), Parts.Recipe());
        Sync(0);
        Store(0, "SN1", Results.Major, "L1");

        Assert.That(Centre.Lots.Cancel("L1", Why).Awaited, Is.EqualTo(new[] { "line-0" }));
        Sync(0);

        Assert.That(
            () => Centre.Lots.Cancel("L1", Why),
            Throws.TypeOf<InputException>().With.Message.Contains("cannot be cancelled")
        );
    }

    [Test]
    public void A_lot_of_the_line_that_has_no_plan_is_not_sealed_for_ever()
    {
        Store(0, "SN1", Results.Pass, "L1");
        Sync(0);
        Assert.That(
            () => Centre.Lots.Cancel("L1", Why),
            Throws.TypeOf<InputException>().With.Message.Contains("open it first")
        );
    }

    [Test]
    public void A_cancelled_lots_name_is_opened_again_on_every_station()
    {
        Centre.Lots.Open(new("L1", 90), Parts.Recipe());
        Sync(0);
        Store(0, "SN1", Results.Pass, "L1");
        Centre.Lots.Cancel("L1", Why);
        Sync(0);
        Centre.Lots.Cancel("L1", Why);
        Centre.Lots.Open(new("L1", 3), Parts.Recipe());
        Sync(0);

        PassUnits(0, 3, "L1");
        Sync(0);

        Assert.That(Stations[0].Lots.List(), Is.EqualTo(new[] { "L1 (cancelled)", "L1" }));
        Assert.That(Centre.Lots.Get("L1").Disposition, Is.EqualTo(Disposition.Accepted));
    }

    private static ModuleStatus StatusAt(Database database) =>
        database.Modules.Get("SN1", simulated: false).Standing.Status;
}
