using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>A lot of 3 is sampled whole, and accepts no defect.</summary>
public class LineLotTests : LineFixture
{
    private Lot Lot => Centre.Lots.Get("L1");

    private Lot CloseWith(params int[] stations)
    {
        Centre.Lots.Close("L1", "Quinn");
        Sync(stations);
        return Centre.Lots.Close("L1", "Quinn");
    }

    [Test]
    public void A_lot_is_sampled_on_several_stations_and_waits_for_what_one_has_not_sent()
    {
        Centre.Lots.Open(new("L1", 3, "Startek"), Parts.Recipe());
        Sync(0, 1, 2);
        Store(0, "SN1", Results.Pass, "L1");
        Store(0, "SN2", Results.Pass, "L1");
        // This station's link is cut, and its clock is behind. The unit is then carried to another, and passes there.
        Store(2, "SN3", Results.Major, "L1");
        Store(1, "SN3", Results.Pass, "L1");
        Sync(0, 1, 0);
        Assert.That((Lot.Disposition, Stations[0].Lots.Get("L1").Tested), Is.EqualTo((Disposition.Accepted, 3)));
        Assert.That(() => Stations[0].Lots.Close("L1"), Throws.TypeOf<InputException>().With.Message.Contains("decided there"));

        var waiting = CloseWith(0, 1);
        Assert.That((waiting.ClosedAt, waiting.Awaited.Single()), Is.EqualTo(((DateTimeOffset?)null, "line-2")));
        Assert.That(() => Store(0, "SN1", Results.Pass, "L1"), Throws.TypeOf<InputException>().With.Message.Contains("being closed"));

        Assert.That(CloseWith(2), Has.Property("Disposition").EqualTo(Disposition.Rejected).And.Property("ClosedAt").Not.Null);
        Sync(0, 1, 2);
        Assert.That(Stations.Select(station => station.Lots.Get("L1")), Is.All.Property("Disposition").EqualTo(Disposition.Rejected).And.All.Property("ClosedAt").Not.Null);
        Assert.That(Centre.Read(context => context.Switches.Count()), Is.EqualTo(2));
    }

    [Test]
    public void A_run_under_way_holds_the_closing()
    {
        Centre.Lots.Open(new("L1", 3), Parts.Recipe());
        Sync(0);
        Store(0, "SN1", Results.Major, "L1");
        var running = Stations[0].Runs.Begin(new("SN2", "L1"), Parts.Recipe(), simulated: false);
        Sync(0);
        Assert.That(CloseWith(0).Awaited, Is.EqualTo(new[] { "line-0" }));
        Stations[0].Runs.Finish(running, Results.Pass);
        Assert.That(CloseWith(0), Has.Property("Tested").EqualTo(2).And.Property("ClosedAt").Not.Null);
    }

    [Test]
    public void A_station_is_left_out_only_on_record_and_its_late_result_changes_nothing()
    {
        Centre.Lots.Open(new("L1", 3), Parts.Recipe());
        Sync(0, 1);
        Array.ForEach(["SN1", "SN2", "SN3"], serial => Store(0, serial, Results.Pass, "L1"));
        Store(1, "SN1", Results.Major, "L1");
        Sync(0);
        CloseWith(0);
        Centre.Lots.LeaveOut("L1", "line-1", new("Quinn", "its PC is broken"));
        Centre.Lots.Close("L1", "Quinn");
        Sync(1);
        Assert.That((Lot.Disposition, Lot.LeftOut, Centre.Runs.List(new("SN1")).Count), Is.EqualTo((Disposition.Accepted, 1, 2)));
        Assert.That(Centre.Trail.Latest(9).Select(entry => entry.Reason), Does.Contain("its PC is broken"));
    }

    [Test]
    public void A_void_that_reopens_the_question_lets_stations_test_again()
    {
        Centre.Lots.Open(new("L1", 3), Parts.Recipe());
        Sync(0);
        Store(0, "SN1", Results.Major, "L1");
        Sync(0);
        Centre.Lots.Close("L1");
        Sync(0);
        Centre.Lots.Void("L1", "SN1", new("Quinn", "a loose flex"));
        Sync(0);
        Store(0, "SN1", Results.Pass, "L1");
        Sync(0);
        Assert.That((Lot.Units.Single().Counted!.Verdict, Lot.Awaited.Count, Stations[0].Runs.List()[0].Voided?.Reason), Is.EqualTo((Verdict.Pass, 0, "a loose flex")));
    }

    [Test]
    public void Stations_that_name_a_lot_while_the_link_is_down_have_tested_one_lot()
    {
        Store(0, "SN1", Results.Pass, "L1");
        Store(1, "SN2", Results.Pass, "l1");
        Stations[2].Lots.Open(new("L1", 3), Parts.Recipe());
        Store(2, "SN3", Results.Pass, "L1");
        Sync(0, 1, 2, 0, 1);
        Assert.That((Centre.Lots.List().Single(), Lot.Disposition, Stations[1].Lots.Get("l1").SampleSize), Is.EqualTo(("L1", Disposition.Accepted, 3)));
    }

    [Test]
    public void Lots_that_stations_decided_alone_stay_apart_and_both_move_the_switching_state()
    {
        foreach (var station in new[] { 0, 1 })
        {
            Stations[station].Lots.Open(new("L1", 3, "Startek"), Parts.Recipe());
            Store(station, $"SN{station}", Results.Major, "L1");
            Stations[station].Lots.Close("L1");
        }
        Sync(0, 1, 0, 1);
        Assert.That(Centre.Lots.List().Select(Centre.Lots.Get).Select(lot => (lot.Name, lot.Tested, lot.Disposition)), Is.EqualTo(new[] { ("L1", 1, Disposition.Rejected), ("L1 (line-1)", 1, Disposition.Rejected) }));
        Assert.That(Centre.Lots.Open(new("L2", 500, "startek"), Parts.Recipe()).Classes[0].Inspection, Is.EqualTo(Statistics.Inspection.Tightened));
    }

    [Test]
    public async Task The_commands_of_a_station_on_a_line_decide_at_the_centre()
    {
        var settings = Folder.Write("settings.json", $$"""{ "station": "line-0", "data": "0", "central": "{{Connection}}" }""");
        Task<Outcome> RunAsync(params string[] words) => Command.RunAsync([.. words, "--config", settings, "--json"]);
        await RunAsync("lot", "open", "L1", "--recipe", Parts.Small, "--size", "3");
        Store(0, "SN1", Results.Major, "L1");
        var closed = await RunAsync("lot", "close", "L1");
        Assert.That((closed.ExitCode, closed["closed"], Lot.Disposition), Is.EqualTo((1, "true", Disposition.Rejected)));
        Store(1, "SN1", Results.Pass);
        Sync(1);
        Assert.That((await RunAsync("runs", "--serial", "SN1", "--central")).Json["runs"]!.AsArray().Select(run => $"{run!["station"]}"), Is.EqualTo(new[] { "line-0", "line-1" }));
        Assert.That((await RunAsync("export", Folder["all.csv"], "--central"))["runs"], Is.EqualTo("2"));
    }
}
