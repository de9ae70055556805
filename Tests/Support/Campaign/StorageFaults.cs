using Microsoft.Data.Sqlite;
using TestStation.Records;

namespace TestStation.Support;

/// <summary>Makes a station's records unwritable, and mends them.</summary>
internal sealed class StorageFaults(StationUnderTest station) : IDisposable
{
    /// <summary>So that a trial does not wait as long for the lock as a station would.</summary>
    private static readonly TimeSpan ShortPatience = TimeSpan.FromSeconds(1);

    private readonly long usualMostPages = station.Database.File.MostPages;
    private readonly TimeSpan usualPatience = station.Database.File.Patience;
    private readonly SqliteConnection otherWriter = new($"Data Source={station.Database.Path};Pooling=False");

    public bool IsDiskFull => station.FreeBytes == 0;

    /// <summary>SQLite's limit on pages gives the very error that a full disk does.</summary>
    public void FillDisk()
    {
        station.FreeBytes = 0;
        station.Database.File.MostPages = 1;
    }

    public void LockDatabase()
    {
        station.Database.File.Patience = ShortPatience;
        otherWriter.Open();
        SqliteStore.Texts(otherWriter, "BEGIN IMMEDIATE");
    }

    public void Mend()
    {
        otherWriter.Close();
        station.FreeBytes = long.MaxValue;
        station.Database.File.MostPages = usualMostPages;
        station.Database.File.Patience = usualPatience;
    }

    public void Dispose() => otherWriter.Dispose();
}
