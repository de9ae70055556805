namespace TestStation.Devices;

/// <summary>A camera behind a library whose calls block. After any failure it is opened afresh, so plugging it back in is enough.</summary>
public abstract class BlockingCamera(string address) : ICamera
{
    private readonly Lock gate = new();
    private string? identity;

    public Task<string> IdentifyAsync(CancellationToken cancel) => CallAsync(() => identity!, cancel);

    public Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel) =>
        CallAsync(() => Capture(exposureMs), cancel);

    public void Dispose()
    {
        // A call that hangs in the library keeps its handle, and must not hang the station too.
        if (gate.TryEnter(TimeSpan.FromSeconds(5)))
        {
            try
            {
                Close();
            }
            finally
            {
                gate.Exit();
            }
        }
        GC.SuppressFinalize(this);
    }

    /// <returns>Its identity.</returns>
    protected abstract string Open();

    protected abstract CameraFrame Capture(double exposureMs);

    protected abstract void Close();

    protected BenchException Fault(string what) => new($"The camera at {address} {what}");

    private Task<T> CallAsync<T>(Func<T> call, CancellationToken cancel) =>
        Task.Run(
                () =>
                {
                    lock (gate)
                    {
                        try
                        {
                            identity ??= Open();
                            return call();
                        }
                        catch
                        {
                            identity = null;
                            Close();
                            throw;
                        }
                    }
                },
                cancel
            )
            .WaitAsync(cancel);
}
