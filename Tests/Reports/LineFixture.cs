using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>
/// A real PostgreSQL, and three stations whose clocks are days apart: the first is ahead, and the last behind.
/// </summary>
[Platform("Linux")]
public abstract class LineFixture
{
    private protected Postgres Server { get; private set; } = null!;

    private protected Scratch Folder { get; private set; } = null!;

    protected string Connection { get; private set; } = null!;

    protected Database Centre { get; private set; } = null!;

    protected Database[] Stations { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task StartServer() => Server = await Postgres.CreateAsync();

    [OneTimeTearDown]
    public async Task StopServer() => await Server.DisposeAsync();

    [SetUp]
    public void OpenDatabases()
    {
        Folder = new Scratch();
        Connection = Server.NewConnection();
        Centre = Database.Central(Connection, "centre", TimeProvider.System);
        Stations = [Open(0), Open(1), Open(2)];
    }

    [TearDown]
    public void CloseDatabases()
    {
        foreach (var station in Stations)
        {
            station.Dispose();
        }

        Centre.Dispose();
        Folder.Dispose();
    }

    protected Database Open(int station)
    {
        var clock = new SteppingTime();
        clock.Advance(-station * TimeSpan.FromDays(3).TotalMilliseconds);
        return new Database(Folder[$"{station}"], $"line-{station}", clock);
    }

    protected Guid Store(int station, string serial, RunResult result, string? lot = null)
    {
        var id = Stations[station].Runs.Begin(new(serial, lot), Parts.Recipe(), simulated: false);
        Stations[station].Runs.Finish(id, result);
        return id;
    }

    /// <summary>Passing runs of the units SN1 to SN<paramref name="count"/>.</summary>
    protected void PassUnits(int station, int count, string lot)
    {
        for (var unit = 1; unit <= count; unit++)
        {
            Store(station, $"SN{unit}", Results.Pass, lot);
        }
    }

    /// <summary>Forwards from each of these stations in turn.</summary>
    /// <returns>How many runs were new to the centre.</returns>
    protected int Sync(params int[] stations)
    {
        var sent = 0;
        foreach (var station in stations)
        {
            var forwarder = new Forwarder(Stations[station], Centre);
            forwarder.Sync(default);
            Assert.That(forwarder.Backlog, Is.EqualTo(new Backlog(0, 0)));
            sent += forwarder.Sent;
        }

        return sent;
    }
}
