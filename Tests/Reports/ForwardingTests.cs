using System.Diagnostics;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Reports.Tests;

public class ForwardingTests : LineFixture
{
    private const int RunsEach = 500;

    // 128 and SIGKILL's number.
    private const int KilledExitCode = 137;

    private static readonly int[] AllStations = [0, 1, 2];

    [Test]
    public async Task Each_run_arrives_once_though_the_server_stops_and_a_sender_is_killed()
    {
        var spot = Results.Minor.Grade.Defects[0].Defect with
        {
            Crops = [new Crop(Pattern.White, new byte[2000], 1.2)],
        };
        var result = Results.Of(6, spot);
        await Task.WhenAll(AllStations.Select(station => Task.Run(() => Fill(station, result))));

        // All three begin at once on a database that none has made yet.
        using var killed = StartSyncProcess(0);
        using var second = StartSyncProcess(1);
        using var third = StartSyncProcess(2);
        Process[] senders = [killed, second, third];
        var caught = await CutOffInMidTransferAsync(killed);
        await Task.WhenAll(senders.Select(sender => sender.WaitForExitAsync()));
        Assert.That(caught, Is.LessThan(3 * RunsEach));
        Assert.That(killed.ExitCode, Is.EqualTo(KilledExitCode));
        Assert.That(senders.Select(sender => sender.ExitCode), Does.Contain(3));

        Store(1, "WHILE-DOWN", result);
        var down = await SyncCommandAsync(1);
        Assert.That((down.ExitCode, down["sent"]), Is.EqualTo((3, "0")));
        Assert.That((int)down.Json["pending"]!, Is.Positive);

        await Server.StartAsync();
        var before = Count("Runs");
        var outcomes = await Task.WhenAll(AllStations.Select(station => Task.Run(() => SyncCommandAsync(station))));
        Assert.That(outcomes.Select(outcome => outcome["pending"]), Is.All.EqualTo("0"));
        Assert.That(before, Is.EqualTo(caught));
        Assert.That(before + outcomes.Sum(outcome => (int)outcome.Json["sent"]!), Is.EqualTo(3 * RunsEach + 1));
        AssertEachRunIsThereOnce(3 * RunsEach + 1);
        Assert.That(Sync(AllStations), Is.Zero);
    }

    [Test]
    public void A_run_reads_the_same_at_the_centre()
    {
        var spot = Results.Review.Grade.Defects[0].Defect with
        {
            Detail = Message.Verbatim("暗"),
            SeenOn = Pattern.Gray,
            Crops = [new Crop(Pattern.Gray, [0, 1, 2], 15)],
        };
        var crosstalk = PercentDefects.Crosstalk with
        {
            Crops = [new Crop(Pattern.Custom, [4], 41) { PatternName = "box-2" }],
        };
        var result = Results.Of(20, spot, crosstalk) with
        {
            Instruments = [new("supply", "TCPIP::127.0.0.1::1::SOCKET", "A,B,C,D")],
            Remarks = [Message.Verbatim("a \"note\"")],
            Luminance = new LuminanceMap(2, 1, [0.9f, 1], [0.95, 1]),
            Cycle = new(5, 1, 1, 1, 1),
        };
        var id = Store(0, "SN1", result);
        var garbled = Store(0, "SN2", Results.Error with { WireLog = "a\0b", Remarks = [Message.Verbatim("\0")] });
        Stations[0].Reviews.Rule(id, new(1, RulingKind.Dismiss, "Quinn", "a fibre"), 0);

        Assert.That(Sync(0), Is.EqualTo(2));

        Assert.That(Json(Centre.Runs.Find(id)!), Is.EqualTo(Json(Stations[0].Runs.Find(id)!)));
        Assert.That(Centre.Runs.Find(garbled)!.Result.WireLog, Is.EqualTo("a\uFFFDb"));
        Assert.That(Centre.Trail.Latest(1).Single().Explanation.English, Is.EqualTo("a fibre"));
        Assert.That(Centre.Runs.Latest(new() { SerialPiece = "n1" }, 5).Single().Id, Is.EqualTo(id));
        Assert.That(Centre.Read(context => context.Database.HasPendingModelChanges()), Is.False);
    }

    [Test]
    public void A_restored_station_and_an_emptied_centre_both_catch_up()
    {
        Store(0, "SN1", Results.Pass);
        Sync(0);
        var backup = Backups.Take(Stations[0], null).File;
        Store(0, "SN2", Results.Pass);
        Sync(0);

        Stations[0].Dispose();
        Backups.Restore(backup, Folder["0"], TimeProvider.System);
        Stations[0] = Open(0);
        Store(0, "SN3", Results.Pass);
        Assert.That(Sync(0), Is.EqualTo(1));
        Assert.That(Centre.Runs.List().Select(run => run.Serial), Is.EqualTo(new[] { "SN1", "SN2", "SN3" }));

        using var other = Database.Central(Server.NewConnection(), "centre", TimeProvider.System);
        new Forwarder(Stations[0], other).Sync(default);
        Assert.That(other.Runs.List(), Has.Count.EqualTo(2));
    }

    [Test]
    public void Reviews_made_apart_come_to_the_same_verdict_in_both_places()
    {
        var first = Store(0, "SN1", Results.Review);
        var second = Store(0, "SN2", Results.Review);
        Sync(0);
        Centre.Reviews.Rule(first, new(1, RulingKind.Confirm, "Quinn", "seen"), 0);
        Centre.Reviews.Rule(second, new(1, RulingKind.Resize, "Quinn", "seen") { LengthMm = 0.5, WidthMm = 0.5 }, 0);
        Stations[0].Reviews.Rule(second, new(1, RulingKind.Dismiss, "Li", "seen"), 0);
        Stations[0].Reviews.Rule(second, new(1, RulingKind.Confirm, "Li", "seen again"), 1);
        Sync(0, 1);
        foreach (var database in new[] { Centre, Stations[0] })
        {
            Assert.That(
                database.Runs.List().Select(run => run.Verdict),
                Is.EqualTo(new[] { Verdict.Pass, Verdict.Fail })
            );
        }

        Stations[0].Reviews.Rule(second, new(1, RulingKind.Dismiss, "Li", "agreed with Quinn"), 1);
        Sync(0);
        Assert.That(Centre.Runs.List().Select(run => run.Verdict), Is.All.EqualTo(Verdict.Pass));
    }

    [Test]
    public void The_station_that_reads_differently_is_named()
    {
        var random = new Random(1);
        foreach (var station in AllStations)
        {
            var offset = station == 2 ? 0.5 : 0;
            for (var unit = 0; unit < 30; unit++)
            {
                Store(station, $"SN{station}-{unit}", Results.Of(5.5 + random.NextDouble() + offset));
            }
        }

        Sync(AllStations);

        var trend = Trend.Of(Centre, new(Part: Parts.Small, Simulated: false), Period.Week);
        Assert.That(
            trend.Stations.Select(one => (one.Station, one.Trend.Overall.Units)),
            Is.EqualTo(Stations.Select(station => (station.Station, 30)))
        );
        Assert.That(
            trend.Comparisons.Single().Stations.Select(station => station.Differs),
            Is.EqualTo(new[] { false, false, true })
        );
        Assert.That(
            Views.Of(trend, Language.English),
            Does.Contain("line-2 reads differently:</b> Supply current").And.Not.Contain("line-1 reads")
        );
    }

    [TestCase("{0}x")]
    [TestCase("{0};Colour=red")]
    [TestCase("{0};Port=1")]
    [TestCase("Host=127.0.0.1;Port=1;Password='" + Postgres.Password)]
    [TestCase("host=127.0.0.1 port=1 password=" + Postgres.Password)]
    [TestCase("postgresql://qa:" + Postgres.Password + "@127.0.0.1:1/line")]
    [TestCase("postgresql://qa:" + Postgres.Password + "@127.0.0.1:x/line")]
    [TestCase("postgresql://127.0.0.1:1/" + Postgres.Password + "@127.0.0.1/line")]
    public async Task The_password_is_in_no_message_and_no_log(string form)
    {
        var outcome = await SyncCommandAsync(0, form.Replace("{0}", Connection));
        var logs = Directory.GetFiles(Folder["0"], "*.log", SearchOption.AllDirectories).Select(File.ReadAllText);
        Assert.That(outcome.ExitCode, Is.InRange(2, 3));
        Assert.That(
            string.Concat(logs.Append(outcome.Output).Append(outcome.Error)),
            Does.Contain("central database").And.Not.Contain(Postgres.Password).And.Not.Contain("Exception")
        );
    }

    [Test]
    public void A_newer_centre_is_refused()
    {
        Sync(0);
        Postgres.Sql(Connection, "INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Future', '99')");
        using var older = Database.Central(Connection, "centre", TimeProvider.System);
        Assert.That(
            () => older.Runs.List(),
            Throws.TypeOf<RecordsException>().With.Message.Contains("newer TestStation")
        );
    }

    private static string Json(StoredRun run) =>
        JsonSerializer.Serialize(RunJson.From(run, null)) + JsonSerializer.Serialize(run.Result);

    private long Count(string table) => (long)Postgres.Sql(Connection, $"SELECT count(*) FROM \"{table}\"")!;

    private Task<Outcome> SyncCommandAsync(int station, string? connection = null) =>
        Command.RunAsync("sync", "--to", connection ?? Connection, "--data", Folder[$"{station}"], "--json");

    private Process StartSyncProcess(int station) =>
        Command.Start("sync", "--to", Connection, "--data", Folder[$"{station}"]);

    private void Fill(int station, RunResult result)
    {
        for (var unit = 0; unit < RunsEach; unit++)
        {
            Store(station, $"SN{station}-{unit}", result);
        }
    }

    /// <summary>
    /// Takes the write lock until it finds runs, and then, holding it, kills a sender and stops the server.
    /// </summary>
    /// <returns>How many runs had arrived.</returns>
    private async Task<int> CutOffInMidTransferAsync(Process sender)
    {
        var arrived = 0;
        bool TryCutOff()
        {
            Centre.Write(context =>
            {
                arrived = context.Runs.Count();
                if (arrived > 0)
                {
                    sender.Kill();
                    Server.StopAsync().Wait();
                }
            });
            return arrived > 0;
        }

        // The test's own transaction is lost with the server.
        await Assert.ThatAsync(() => Eventually.TrueAsync(TryCutOff), Throws.TypeOf<RecordsException>());
        return arrived;
    }

    private void AssertEachRunIsThereOnce(int runs)
    {
        string[] tables = ["Runs", "Outcomes", "Measurements", "Defects", "Crops"];
        Assert.That(tables.Select(Count), Is.All.EqualTo(runs));

        var arrived = Centre.Runs.List();
        Assert.That(arrived.Select(run => run.Number), Is.EqualTo(Enumerable.Range(1, runs)));
        foreach (var station in Stations)
        {
            var ofStation = arrived.Where(run => run.Station == station.Station);
            Assert.That(ofStation.Select(run => run.Id), Is.EqualTo(station.Runs.List().Select(run => run.Id)));
        }
    }
}
