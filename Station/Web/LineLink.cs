using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>Forwards in the background, on a thread that no test waits for.</summary>
internal sealed class LineLink(Site site, Database station, Database centre)
{
    private readonly Forwarder forwarder = new(station, centre);
    private readonly Lock turn = new();

    public event Action? Changed;

    public Database Centre => centre;

    public Backlog Backlog { get; private set; } = new(0, 0);

    /// <summary>Why the last try failed.</summary>
    public string? Trouble { get; private set; }

    /// <exception cref="RecordsException">The link is down.</exception>
    public void Sync(CancellationToken cancel)
    {
        lock (turn)
        {
            try
            {
                forwarder.Sync(cancel);
                Note(null);
            }
            catch (RecordsException e)
            {
                Note(e.Message);
                throw;
            }
        }
    }

    /// <summary>Apart from sending, which may be waiting for a server that is silent.</summary>
    public void Count()
    {
        Backlog = forwarder.Backlog;
        Changed?.Invoke();
    }

    private void Note(string? trouble)
    {
        if (trouble is null && Trouble is not null)
        {
            site.Log.Information("The central database is back");
        }
        Trouble = trouble;
        Count();
    }
}
