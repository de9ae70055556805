namespace TestStation.Application;

/// <summary>The database in which QA decides, with all that this station has seen in it first.</summary>
internal sealed class DecidingRecords(Databases databases, CentralLink link, RunRecovery recovery, StartOptions start)
{
    /// <exception cref="RecordsException">The link to the centre is down.</exception>
    public Database UpToDate()
    {
        // What a killed run had found is forwarded only once the run is stored as aborted.
        if (!start.UseCentral && databases.Exists)
        {
            recovery.MarkCutOffRuns();
        }

        link.SyncIfOnLine();
        return databases.Lots;
    }

    /// <summary>Makes a decision there, and brings its outcome back to this station.</summary>
    public T Decide<T>(Func<Database, T> decide)
    {
        var outcome = decide(UpToDate());
        link.SyncIfOnLine();
        return outcome;
    }
}
