namespace TestStation.Visa;

/// <summary>
/// USB, GPIB and HiSLIP, through whichever vendor's VISA is installed: VISA.NET if it can be loaded, else the C
/// library.
/// </summary>
internal sealed class VendorTransport(IVendorSession session, char terminator) : ITransport
{
    private const int LargestRead = 1 << 20;

    private Task lastCall = Task.CompletedTask;
    private int timeoutMs;

    public TimeSpan Timeout
    {
        set => timeoutMs = (int)value.TotalMilliseconds;
    }

    public static async Task<ITransport> OpenAsync(string resource, ScpiOptions options, CancellationToken cancel)
    {
        var opening = Task.Run(() => OpenSession(resource, options), cancel);
        try
        {
            var session = await opening.WaitAsync(cancel);
            return new VendorTransport(session, options.ReadTerminator);
        }
        catch (OperationCanceledException)
        {
            // The vendor's call cannot be interrupted, and may yet give a session that nobody wants.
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
        CallAsync(() => session.Write(message.ToArray()), cancel);

    public async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        // One byte is kept free for the terminator.
        var wanted = Math.Min(buffer.Length - 1, LargestRead);
        ReplyPiece piece = default;
        await CallAsync(() => piece = session.Read(wanted), cancel);
        piece.Data.CopyTo(buffer);

        var count = piece.Data.Length;
        var isEnd = piece.IsEnd || count == 0;
        return isEnd ? ITransport.Terminate(buffer.Span, count, terminator) : count;
    }

    // A call that was given up on is still inside the vendor's code, and its session must outlive it.
    public void Dispose() =>
        lastCall.ContinueWith(
            _ => session.Dispose(),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );

    private static IVendorSession OpenSession(string resource, ScpiOptions options)
    {
        var library = options.VendorLibrary;
        var timeoutMs = (int)options.Timeout.TotalMilliseconds;
        IOException? visaNetError = null;
        try
        {
            var managed = IviSession.TryOpen(library, resource, timeoutMs);
            if (managed is not null)
            {
                return managed;
            }
        }
        catch (IOException e)
        {
            // VISA.NET is only a dispatcher, and is often there without a back end that runs on this .NET.
            visaNetError = e;
        }

        var native = NativeVisaSession.TryOpen(library, resource, timeoutMs);
        if (native is not null)
        {
            return native;
        }

        if (visaNetError is not null)
        {
            throw visaNetError;
        }

        throw library is null ? VendorErrors.NoLibraryFound() : VendorErrors.CannotLoad(library);
    }

    /// <summary>Makes a blocking call on another thread, so that the caller can give up on it.</summary>
    private Task CallAsync(Action call, CancellationToken cancel)
    {
        void CallWithTimeout()
        {
            session.SetTimeout(timeoutMs);
            call();
        }

        var work = Task.Run(CallWithTimeout, cancel);
        lastCall = work;
        return work.WaitAsync(cancel);
    }
}
