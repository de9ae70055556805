namespace TestStation.Application;

/// <summary>Keeps a station of a line in step with the central database, and knows how that is going.</summary>
internal sealed class CentralLink(Databases databases, StartOptions start, ILogger log)
{
    private readonly Lock oneAtATime = new();

    public event Action? Changed;

    /// <summary>False at a station that stands alone, and at the central console.</summary>
    public bool IsInUse => databases.HasCentre && !start.UseCentral;

    public Backlog Backlog { get; private set; } = new(0, 0);

    /// <summary>Why the last try failed.</summary>
    public Message? Trouble { get; private set; }

    private Forwarder Forwarder => field ??= new Forwarder(databases.Own, databases.Centre);

    /// <exception cref="InputException">The connection is not understood. Nothing is connected to.</exception>
    public void CheckSettings()
    {
        if (IsInUse)
        {
            log.Information("Records are forwarded to {Centre}", databases.Centre.Path);
        }
    }

    /// <summary>Before and after a decision on a lot: the centre gets this station's runs, and the station the outcome.</summary>
    public void SyncIfOnLine()
    {
        // QA's own computer may know the centre and have no records of its own.
        if (IsInUse && databases.Exists)
        {
            Sync(CancellationToken.None);
        }
    }

    /// <exception cref="RecordsException">The link is down.</exception>
    public void Sync(CancellationToken cancel)
    {
        lock (oneAtATime)
        {
            try
            {
                Forwarder.Sync(cancel);
            }
            catch (RecordsException e)
            {
                Trouble = e.Reason;
                CountBacklog();
                throw;
            }

            if (Trouble is not null)
            {
                log.Information("The central database is back");
            }

            Trouble = null;
            CountBacklog();
        }
    }

    /// <summary>Apart from sending, which may be waiting for a server that is silent.</summary>
    public void CountBacklog()
    {
        Backlog = Forwarder.Backlog;
        Changed?.Invoke();
    }
}
