using Microsoft.EntityFrameworkCore;
using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>
/// A message keeps its code on the way to the centre and back, and a centre from release 0.1 goes on.
/// </summary>
public class ForwardedMessageTests : LineFixture
{
    // Parents come before their children.
    private static readonly string[] TablesOfRecords =
    [
        "Recipes",
        "Lots",
        "Openings",
        "Plans",
        "Closings",
        "Switches",
        "Runs",
        "Outcomes",
        "Attempts",
        "Measurements",
        "Defects",
        "Crops",
        "Violations",
        "Instruments",
        "Reviews",
        "Events",
    ];

    [Test]
    public void Every_kind_arrives_equal()
    {
        foreach (var message in SampleMessages.EveryKind)
        {
            var id = Store(0, "SN1", SampleMessages.ResultSaying(message));
            Stations[0].Trail.Add("Quinn", Deed.Stopped, "SN1", message);
            Sync(0);

            Assert.That(SampleMessages.In(Centre.Runs.Find(id)!.Result), Is.All.EqualTo(message));
            Assert.That(Centre.Trail.Latest(1).Single().Explanation, Is.EqualTo(message));
        }
    }

    [Test]
    public void A_lot_that_a_station_closed_has_the_same_explanation_at_the_centre()
    {
        Stations[0].Lots.Open(new("L1", 3), Parts.Recipe());
        Store(0, "SN1", Results.Major, "L1");
        var closed = Stations[0].Lots.Close("L1", "Quinn", "urgent");

        Sync(0);

        Assert.That(closed.Explanation.Code, Is.EqualTo("lot.conceded"));
        Assert.That(Centre.Lots.Get("L1").Explanation, Is.EqualTo(closed.Explanation));
    }

    [Test]
    public void A_station_has_the_centres_explanation_of_a_shared_lot_before_and_after_it_closes()
    {
        Centre.Lots.Open(new("L1", 3), Parts.Recipe());
        Store(0, "SN1", Results.Major, "L1");
        Sync(0, 1);
        var explanation = Centre.Lots.Get("L1").Explanation;
        Assert.That(Stations[1].Lots.Get("L1").Explanation, Is.EqualTo(explanation));

        Centre.Lots.Close("L1");
        Sync(0, 1);
        Centre.Lots.Close("L1");
        Sync(1);

        var closed = Stations[1].Lots.Get("L1");
        Assert.That(closed.ClosedAt, Is.Not.Null);
        Assert.That(closed.Explanation, Is.EqualTo(explanation));
    }

    [Test]
    public void A_centre_of_the_first_format_migrates_with_its_rows_and_takes_new_ones()
    {
        DatabaseFiles.CopySample("line", Folder);
        using var oldStation = new Database(Folder["line"], "old", TimeProvider.System);
        new Forwarder(oldStation, Centre).Sync(default);
        using var migrated = Database.Central(CopyIntoFirstFormat(), "centre", TimeProvider.System);

        var run = migrated.Runs.Find(migrated.Runs.List(new("SN2")).Single().Id)!;
        var original = oldStation.Runs.Find(run.Summary.Id)!;
        Assert.That(
            run.Result.Cause,
            Is.EqualTo(Message.Stored("A spot of 0.425 mm is over 0.40 mm; none allowed, §7.1.4"))
        );
        Assert.That(run.Result.Measurements, Is.EqualTo(original.Result.Measurements));
        Assert.That(run.Result.Remarks, Is.EqualTo(original.Result.Remarks));
        Assert.That(migrated.Lots.Get("L1").Explanation, Is.EqualTo(oldStation.Lots.Get("L1").Explanation));
        Assert.That(migrated.Trail.Latest(9)[^1].Explanation, Is.EqualTo(Message.Stored("the first account")));

        var message = new Message("test.counted", $"{2} spots");
        var id = Store(0, "SN3", SampleMessages.ResultSaying(message));
        new Forwarder(Stations[0], migrated).Sync(default);
        Assert.That(SampleMessages.In(migrated.Runs.Find(id)!.Result), Is.All.EqualTo(message));
    }

    /// <summary>
    /// Makes a centre by the migration <c>Initial</c> alone, with this one's rows in the columns it has.
    /// </summary>
    /// <returns>Its connection.</returns>
    private string CopyIntoFirstFormat()
    {
        var connection = Server.NewConnection();
        var settings = CentralAddress.Parse(connection);
        using var context = new CentralContext(
            new DbContextOptionsBuilder<CentralContext>().UseNpgsql(settings.ConnectionString).Options
        );
        context.Database.Migrate("Initial");
        Assert.That(context.Database.GetPendingMigrations(), Has.Some.EndWith("_Messages"));

        foreach (var table in TablesOfRecords)
        {
            var rows = Postgres.Sql(Connection, $"""SELECT json_agg(one)::text FROM "{table}" one""");
            Postgres.Sql(
                connection,
                $"""INSERT INTO "{table}" SELECT * FROM json_populate_recordset(NULL::"{table}", $rows${rows}$rows$)"""
            );
        }

        // The migration must find it all the same.
        Postgres.Sql(connection, """UPDATE "Runs" SET "Serial" = 'ｓn２' WHERE "Serial" = 'SN2'""");

        return connection;
    }
}
