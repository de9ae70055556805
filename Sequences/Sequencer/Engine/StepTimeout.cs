namespace TestStation.Sequencer;

/// <summary>Cancels an attempt when its time is up, or when the run is aborted.</summary>
internal sealed class StepTimeout : IDisposable
{
    private readonly CancellationTokenSource timer;
    private readonly CancellationTokenSource timerOrAbort;

    /// <param name="allowed">None for a step that may take any time.</param>
    public StepTimeout(TimeSpan? allowed, TimeProvider time, CancellationToken abort)
    {
        Allowed = allowed ?? Timeout.InfiniteTimeSpan;
        timer = new CancellationTokenSource(Allowed, time);
        timerOrAbort = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, abort);
        Token = timerOrAbort.Token;
    }

    public TimeSpan Allowed { get; }

    /// <summary>Stays readable after disposal, for a step that was left behind.</summary>
    public CancellationToken Token { get; }

    public bool HasExpired => timer.IsCancellationRequested;

    public void Suspend() => timer.CancelAfter(Timeout.InfiniteTimeSpan);

    public void Restart() => timer.CancelAfter(Allowed);

    public void Dispose()
    {
        timerOrAbort.Dispose();
        timer.Dispose();
    }
}
