namespace TestStation.Application;

/// <summary>This station's database and the line's central one, each opened when it is first used.</summary>
internal sealed class Databases(IOptions<Settings> settings, StartOptions start, DataFolder folder, TimeProvider time)
    : IDisposable
{
    private const string CentralVariable = "TESTSTATION_CENTRAL";

    private readonly Lock opening = new();
    private Database? own;
    private Database? centre;

    public string StationName => settings.Value.Station ?? Environment.MachineName;

    public bool HasCentre => CentralConnection is not null;

    /// <summary>Whether <see cref="Main"/> is there already.</summary>
    public bool Exists => start.UseCentral || Database.ExistsIn(folder.Path);

    /// <summary>The station's own file, which is made if it is not there.</summary>
    public Database Own
    {
        get
        {
            lock (opening)
            {
                return own ??= new Database(folder.Create(), StationName, time);
            }
        }
    }

    public Database Centre
    {
        get
        {
            lock (opening)
            {
                return centre ??= OpenCentre(connection: null);
            }
        }
    }

    /// <summary>The one that the program was started on: the station's own, unless it was told otherwise.</summary>
    public Database Main => start.UseCentral ? Centre : Own;

    /// <summary>For reading, which should not leave an empty database in a mistyped folder.</summary>
    public Database Existing
    {
        get
        {
            if (!Exists)
            {
                var cause = new Message("station.no-records", "no records here; give the station's folder with --data");
                throw InputException.At(folder.Path, cause);
            }

            return Main;
        }
    }

    /// <summary>Where lots are decided: at the centre if there is one.</summary>
    public Database Lots => HasCentre ? Centre : Existing;

    /// <summary>The variable goes first, so that the password need be in no file.</summary>
    private string? CentralConnection
    {
        get
        {
            string?[] sources = [Environment.GetEnvironmentVariable(CentralVariable), settings.Value.Central];
            return sources.FirstOrDefault(text => !string.IsNullOrWhiteSpace(text));
        }
    }

    /// <summary>The caller disposes of it.</summary>
    /// <param name="connection">None for the one that the settings name.</param>
    public Database OpenCentre(string? connection)
    {
        connection ??= CentralConnection;
        if (connection is null)
        {
            throw new InputException(
                new Message(
                    "station.no-centre",
                    $"No central database is named; give its connection as 'central' in the settings, or in the variable {CentralVariable}"
                )
            );
        }

        return Database.Central(connection, StationName, time);
    }

    public void Dispose()
    {
        centre?.Dispose();
        own?.Dispose();
    }
}
