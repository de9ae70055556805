namespace TestStation.Sequencer;

/// <summary>Hands a run's findings over to be stored while it goes on, so that not even a kill loses them.</summary>
internal sealed class FindingsReporter(Action<RunResult>? store)
{
    private readonly Lock gate = new();
    private volatile Message? failure;
    private bool hasReported;
    private bool isClosed;

    /// <summary>Why findings could not be stored. The run cannot go on after that.</summary>
    public Message? Failure => failure;

    /// <exception cref="BenchException">They could not be stored.</exception>
    public void Report(Func<RunResult> runSoFar)
    {
        lock (gate)
        {
            if (store is not null && !isClosed && failure is null)
            {
                Store(store, runSoFar());
            }
        }

        if (failure is { } reason)
        {
            throw new BenchException(reason);
        }
    }

    /// <summary>Waits for a report that is under way, so that none can follow the run's own result.</summary>
    public void Close()
    {
        lock (gate)
        {
            isClosed = true;
        }
    }

    private void Store(Action<RunResult> write, RunResult run)
    {
        // Once anything is on record, so must be its end: dust that was wiped off, or an entry that was taken back.
        if (run.Violations.Count == 0 && !hasReported)
        {
            return;
        }

        hasReported = true;
        try
        {
            write(run);
        }
        catch (Exception trouble) when (trouble is not OutOfMemoryException)
        {
            failure = EngineMessages.FindingsNotStored(trouble.GetReason());
        }
    }
}
