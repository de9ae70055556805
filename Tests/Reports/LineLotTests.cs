using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>A lot of 3 is sampled whole, and accepts no defect.</summary>
public class LineLotTests : LineFixture
{
    private Lot Lot => Centre.Lots.Get("L1");

    /// <summary>Asks to close the lot, lets these stations answer, and asks again.</summary>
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
        Assert.That(Stations[2].Lots.Get("L1").Tested, Is.EqualTo(1), "its own progress goes on without the link");
        Assert.That((Lot.Disposition, Stations[0].Lots.Get("L1").Tested), Is.EqualTo((Disposition.Accepted, 3)));
        Assert.That(
            () => Stations[0].Lots.Close("L1"),
            Throws.TypeOf<InputException>().With.Message.Contains("decided there")
        );

        var waiting = CloseWith(0, 1);
        Assert.That(waiting.ClosedAt, Is.Null);
        Assert.That(waiting.Awaited.Single(), Is.EqualTo("line-2"));
        Assert.That(
            () => Store(0, "SN1", Results.Pass, "L1"),
            Throws.TypeOf<InputException>().With.Message.Contains("being closed")
        );

        Assert.That(
            CloseWith(2),
            Has.Property("Disposition").EqualTo(Disposition.Rejected).And.Property("ClosedAt").Not.Null
        );
        Sync(0, 1, 2);
        Assert.That(
            Stations.Select(station => station.Lots.Get("L1")),
            Is.All.Property("Disposition").EqualTo(Disposition.Rejected).And.All.Property("ClosedAt").Not.Null
        );
        Assert.That(Centre.Read(context => context.Switches.Count()), Is.EqualTo(2));
    }

    [Test]
    public void A_failure_that_arrives_late_keeps_its_place_in_the_sample()
    {
        Centre.Lots.Open(new("L1", 90), Parts.Recipe());
        Sync(0, 1);
        Store(1, "BAD", Results.Major, "L1");
        PassUnits(0, 20, "L1");
        Sync(0);
        Centre.Lots.Close("L1", seen: Disposition.Accepted);
        Sync(0, 1, 0);
        Assert.That(
            () => Centre.Lots.Close("L1", seen: Disposition.Accepted),
            Throws.TypeOf<InputException>().With.Message.Contains("have made it rejected")
        );
        Assert.That(
            (Lot.Units.Single(unit => unit.Serial == "BAD").Place, Stations[0].Lots.Get("L1").OnLine["BAD"]),
            Is.EqualTo((0, Verdict.Fail))
        );
    }

    [Test]
    public void A_unit_tested_after_the_sample_was_known_to_be_full_stays_outside_it()
    {
        Centre.Lots.Open(new("L1", 90), Parts.Recipe());
        Sync(0);
        PassUnits(0, 8, "L1");
        Sync(0, 1);
        Store(1, "NINTH", Results.Minor, "L1");
        Sync(1);
        Assert.That(
            Lot.Classes.Single(standing => standing.Class == Severity.Minor).Disposition,
            Is.EqualTo(Disposition.Accepted)
        );
    }

    [Test]
    public void A_station_made_from_a_copy_of_another_is_waited_for_too()
    {
        Centre.Lots.Open(new("L1", 3), Parts.Recipe());
        Store(0, "SN0", Results.Pass);
        Sync(0);

        Stations[1].Dispose();
        Backups.Restore(Backups.Take(Stations[0], null).File, Folder["1"], TimeProvider.System);
        Stations[1] = Open(1);
        Store(0, "SN1", Results.Major, "L1");
        Sync(0, 1);
        Assert.That(CloseWith(0).Awaited, Is.EqualTo(new[] { "line-1" }));
    }

    [Test]
    public void A_centre_that_has_lost_its_decisions_gets_them_back_with_the_switching_state()
    {
        foreach (var name in new[] { "L1", "L2" })
        {
            Centre.Lots.Open(new(name, 3), Parts.Recipe());
            Sync(0);
            Store(0, name, Results.Major, name);
            Sync(0);
            Centre.Lots.Close(name);
            Sync(0);
            Centre.Lots.Close(name);
        }

        Centre.Lots.Open(new("L3", 3, Resubmits: "L1"), Parts.Recipe());
        Sync(0);
        Assert.That(Stations[0].Lots.Get("L3").Resubmits, Is.EqualTo("L1"));

        using var fresh = Database.Central(Server.NewConnection(), "centre", TimeProvider.System);
        new Forwarder(Stations[0], fresh).Sync(default);
        var switching = fresh.Switching.StateOf(new(Parts.Small, "", false), Severity.Major);
        Assert.That(fresh.Lots.Get("L2").Disposition, Is.EqualTo(Disposition.Rejected));
        Assert.That(switching.Inspection, Is.EqualTo(Statistics.Inspection.Tightened));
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
        PassUnits(0, 3, "L1");
        Store(1, "SN1", Results.Major, "L1");
        Sync(0);
        CloseWith(0);

        Centre.Lots.LeaveOut("L1", "line-1", new("Quinn", "its PC is broken"));
        Centre.Lots.Close("L1", "Quinn");
        Sync(1);

        Assert.That((Lot.Disposition, Lot.LeftOut), Is.EqualTo((Disposition.Accepted, 1)));
        Assert.That(Centre.Runs.List(new("SN1")), Has.Count.EqualTo(2));
        Assert.That(
            Centre.Trail.Latest(9).Select(entry => entry.Explanation.English),
            Does.Contain("its PC is broken")
        );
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

        Assert.That(Lot.Units.Single().Counted!.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(Lot.Awaited, Is.Empty);
        Assert.That(Stations[0].Runs.List()[0].Voided?.Reason, Is.EqualTo("a loose flex"));
    }

    [Test]
    public void Stations_that_name_a_lot_while_the_link_is_down_have_tested_one_lot()
    {
        Store(0, "SN1", Results.Pass, "L1");
        Store(1, "SN2", Results.Pass, "l1");
        Stations[2].Lots.Open(new("L1", 3), Parts.Recipe());
        Store(2, "SN3", Results.Pass, "L1");
        Sync(0, 1, 2, 0, 1);

        Assert.That(Centre.Lots.List().Single(), Is.EqualTo("L1"));
        Assert.That(Lot.Disposition, Is.EqualTo(Disposition.Accepted));
        Assert.That(Stations[1].Lots.Get("l1").SampleSize, Is.EqualTo(3));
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
        Assert.That(
            Centre.Lots.List().Select(Centre.Lots.Get).Select(lot => (lot.Name, lot.Tested, lot.Disposition)),
            Is.EqualTo(new[] { ("L1", 1, Disposition.Rejected), ("L1 (line-1)", 1, Disposition.Rejected) })
        );
        Assert.That(
            Centre.Lots.Open(new("L2", 500, "startek"), Parts.Recipe()).Classes[0].Inspection,
            Is.EqualTo(Statistics.Inspection.Tightened)
        );
    }

    [Test]
    public async Task The_commands_of_a_station_on_a_line_decide_at_the_centre()
    {
        var settings = Folder.Write(
            "settings.json",
            $$"""{ "station": "line-0", "data": "0", "central": "{{Connection}}" }"""
        );
        Task<Outcome> RunAsync(params string[] words) => Command.RunAsync([.. words, "--config", settings, "--json"]);

        await RunAsync("lot", "open", "L1", "--recipe", Parts.Small, "--size", "3");
        Store(0, "SN1", Results.Major, "L1");
        var closed = await RunAsync("lot", "close", "L1");
        Assert.That(
            (closed.ExitCode, closed["closed"], Lot.Disposition),
            Is.EqualTo((1, "true", Disposition.Rejected))
        );

        Store(1, "SN1", Results.Pass);
        Sync(1);
        var listed = await RunAsync("runs", "--serial", "SN1", "--central");
        var stations = listed.Json["runs"]!.AsArray().Select(run => $"{run!["station"]}");
        Assert.That(stations, Is.EqualTo(new[] { "line-0", "line-1" }));

        var exported = await RunAsync("export", Folder["all.csv"], "--central");
        Assert.That(exported["runs"], Is.EqualTo("2"));
    }
}
