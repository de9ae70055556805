using System.Text.Json;
using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary><c>lot close --without</c>, on a line whose second station is switched off.</summary>
[Platform("Linux")]
public class CloseWithoutStationTests : StationFixture
{
    private const string CloseWithout = "lot close L1 --without line-2";

    [Test]
    public async Task Leaving_a_station_out_needs_a_name_and_a_reason_and_is_audited_with_both()
    {
        await using var server = await Postgres.CreateAsync();
        var connection = server.NewConnection();
        using var centre = Database.Central(connection, "centre", TimeProvider.System);
        LeaveLotAwaitingLine2(centre);
        var settings = Data.Write(
            "line.json",
            JsonSerializer.Serialize(new { station = "line-1", central = connection })
        );

        string[][] incomplete =
        [
            [],
            ["--by", "Quinn"],
            ["--reason", "broken"],
            ["--by", "Quinn", "--reason", " "],
        ];
        foreach (var options in incomplete)
        {
            var refused = await RunJsonAsync(CloseWithout, [.. options, "--config", settings]);
            Assert.That(refused.ExitCode, Is.EqualTo(2));
            Assert.That(refused["error"], Does.Contain("needs a name and a reason"));
            Assert.That(centre.Lots.Get("L1").Awaited, Does.Contain("line-2"));
        }

        var closed = await RunJsonAsync(
            $"{CloseWithout} --by Quinn --reason",
            "its PC is broken",
            "--config",
            settings
        );

        Assert.That(closed.ExitCode, Is.Zero, closed.Error);
        Assert.That(centre.Lots.Get("L1").ClosedAt, Is.Not.Null);
        var entry = centre.Trail.Latest(int.MaxValue).Single(entry => entry.Action == Deed.StationLeftOut.Name());
        Assert.That(entry.By, Is.EqualTo("Quinn"));
        Assert.That(entry.Subject, Is.EqualTo("L1: line-2"));
        Assert.That(entry.Explanation.English, Is.EqualTo("its PC is broken"));
    }

    /// <summary>That station tests the whole lot and sends it, but never hears that it is to be closed.</summary>
    private void LeaveLotAwaitingLine2(Database centre)
    {
        const int Size = 3;
        centre.Lots.Open(new LotOrder("L1", Size), Parts.Recipe());

        using var line2 = new Database(Data["line-2"], "line-2", TimeProvider.System);
        var forwarder = new Forwarder(line2, centre);
        forwarder.Sync(CancellationToken.None);
        for (var unit = 1; unit <= Size; unit++)
        {
            var id = line2.Runs.Begin(new RunOrder($"SN{unit}", "L1"), Parts.Recipe(), simulated: false);
            line2.Runs.Finish(id, Results.Pass);
        }

        forwarder.Sync(CancellationToken.None);
        centre.Lots.Close("L1", "Quinn");
    }
}
