using TestStation.Records;

namespace TestStation.Reports.Tests.Histories;

/// <summary>The databases that histories are played in: one station's, or two stations' and their centre's.</summary>
internal sealed class Site : IDisposable
{
    private readonly Scratch folder = new();
    private readonly Database? centre;

    /// <param name="connection">Of the centre; none for a station on its own.</param>
    public Site(string? connection)
    {
        centre = connection is null ? null : Database.Central(connection, "centre", Time);
        Stations = centre is null ? [Open(0)] : [Open(0), Open(1)];
    }

    public SteppingTime Time { get; } = new();

    public Database[] Stations { get; }

    /// <summary>Where QA decides.</summary>
    public Database Office => centre ?? Stations[0];

    /// <summary>As a station is started again after its process was killed.</summary>
    public void Restart(int station)
    {
        Stations[station].Dispose();
        Stations[station] = Open(station);
        Stations[station].Runs.Recover();
    }

    public void Dispose()
    {
        foreach (var station in Stations)
        {
            station.Dispose();
        }

        centre?.Dispose();
        folder.Dispose();
    }

    private Database Open(int station) => new(folder[$"{station}"], $"line-{station}", Time);
}
