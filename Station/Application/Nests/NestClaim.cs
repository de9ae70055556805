namespace TestStation.Application;

/// <param name="By">None where no person asked for it.</param>
/// <param name="Why">None where a person gave no reason.</param>
internal sealed record StopRequest(string? By, Message? Why);

/// <summary>The use of a nest for one run or one piece of service work, and the way to stop that.</summary>
internal sealed class NestClaim(CancellationToken shutdown) : IDisposable
{
    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);

    public CancellationToken Cancel => stop.Token;

    /// <summary>The first request; none if it was the program as a whole that stopped.</summary>
    public StopRequest? StoppedBy { get; private set; }

    /// <summary>Returns at once, since it is called under a lock; what waits on the token goes on elsewhere.</summary>
    public void Stop(StopRequest request)
    {
        StoppedBy ??= request;
        _ = stop.CancelAsync();
    }

    public void Dispose() => stop.Dispose();
}
