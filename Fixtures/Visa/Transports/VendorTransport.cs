namespace TestStation.Visa;

/// <summary>A session of a vendor's VISA. Its calls block; a time-out is a <see cref="TimeoutException"/>.</summary>
internal interface IVendorSession : IDisposable
{
    void SetTimeout(int milliseconds);

    void Write(byte[] message);

    (byte[] Data, bool End) Read(int most);
}

/// <summary>USB, GPIB and HiSLIP, through whichever vendor's VISA is installed: VISA.NET if it can be loaded, else the C library.</summary>
internal sealed class VendorTransport(IVendorSession session, char terminator) : ITransport
{
    private const int LargestRead = 1 << 20;
    private Task pending = Task.CompletedTask;
    private int timeoutMs;

    public TimeSpan Timeout
    {
        set => timeoutMs = (int)value.TotalMilliseconds;
    }

    public static async Task<ITransport> OpenAsync(string resource, ScpiOptions options, CancellationToken cancel)
    {
        var opening = Task.Run(() => Open(resource, options), cancel);
        try
        {
            return new VendorTransport(await opening.WaitAsync(cancel), options.ReadTerminator);
        }
        catch (OperationCanceledException)
        {
            _ = opening.ContinueWith(
                late => late.Result.Dispose(),
                CancellationToken.None,
                TaskContinuationOptions.OnlyOnRanToCompletion,
                TaskScheduler.Default
            );
            throw;
        }
    }

    public Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel) =>
        CallAsync(
            () =>
            {
                session.Write(message.ToArray());
                return 0;
            },
            cancel
        );

    public async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        var (data, end) = await CallAsync(() => session.Read(Math.Min(buffer.Length - 1, LargestRead)), cancel);
        data.CopyTo(buffer);
        return ITransport.Ended(buffer.Span, data.Length, end || data.Length == 0, terminator);
    }

    // A call that was given up on is still inside the vendor's code, and its session must outlive it.
    public void Dispose() =>
        pending.ContinueWith(
            _ => session.Dispose(),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );

    private static IVendorSession Open(string resource, ScpiOptions options)
    {
        var (library, timeoutMs) = (options.VendorLibrary, (int)options.Timeout.TotalMilliseconds);
        IOException? managedTrouble = null;
        try
        {
            if (IviSession.TryOpen(library, resource, timeoutMs) is { } managed)
            {
                return managed;
            }
        }
        catch (IOException e)
        {
            // VISA.NET is only a dispatcher, and is often there without a back end that runs on this .NET.
            managedTrouble = e;
        }
        return NativeVisaSession.TryOpen(library, resource, timeoutMs)
            ?? throw managedTrouble
                ?? new IOException(
                    (
                        library is null
                            ? "USB, GPIB and HiSLIP need a vendor's VISA, and none was found"
                            : $"the VISA library {library} cannot be loaded"
                    )
                        + "; install Keysight IO Libraries, NI-VISA or R&S VISA, or reach the instrument by LAN or serial, which need none"
                );
    }

    private Task<T> CallAsync<T>(Func<T> call, CancellationToken cancel)
    {
        var work = Task.Run(
            () =>
            {
                session.SetTimeout(timeoutMs);
                return call();
            },
            cancel
        );
        pending = work;
        return work.WaitAsync(cancel);
    }
}
