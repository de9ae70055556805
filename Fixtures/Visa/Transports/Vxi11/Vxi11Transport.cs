using System.Text;

namespace TestStation.Visa;

/// <summary>The core channel of VXI-11, whose specification gives the numbers here.</summary>
/// <param name="largestWrite">The most bytes that the instrument takes in one call.</param>
internal sealed class Vxi11Transport(RpcClient rpc, int linkId, int largestWrite, char terminator) : ITransport
{
    private const int CoreProgram = 0x0607AF;
    private const int CoreVersion = 1;

    private const int CreateLink = 10;
    private const int DeviceWrite = 11;
    private const int DeviceRead = 12;
    private const int DeviceClear = 15;
    private const int DestroyLink = 23;

    private const int NoFlags = 0;
    private const int EndFlag = 8;
    private const int EndReason = 4;
    private const int NoLock = 0;
    private const int NoLockTimeout = 0;
    private const int NoTerminationCharacter = 0;

    // What every instrument must take in one call.
    private const int GuaranteedWrite = 1024;
    private const int LargestRead = 1 << 20;

    private int timeoutMs;

    public TimeSpan Timeout
    {
        set => timeoutMs = (int)value.TotalMilliseconds;
    }

    /// <param name="port">Of the core channel; without it, the instrument's port mapper is asked.</param>
    public static async Task<Vxi11Transport> ConnectAsync(
        string host,
        int? port,
        string device,
        ScpiOptions options,
        CancellationToken cancel
    )
    {
        port ??= await new PortMapper(host, options.PortMapperPort).FindPortAsync(CoreProgram, CoreVersion, cancel);
        var socket = await SocketTransport.ConnectAsync(host, port.Value, cancel);
        var rpc = new RpcClient(socket, CoreProgram, CoreVersion);
        try
        {
            var transport = await CreateLinkAsync(rpc, device, options.ReadTerminator, cancel);
            await transport.ClearAsync(options.Timeout, cancel);
            return transport;
        }
        catch
        {
            rpc.Dispose();
            throw;
        }
    }

    public async Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel)
    {
        var rest = message;
        while (!rest.IsEmpty)
        {
            var piece = rest[..Math.Min(rest.Length, largestWrite)].ToArray();
            var flags = piece.Length == rest.Length ? EndFlag : NoFlags;
            var reply = await rpc.CallAsync(DeviceWrite, [linkId, timeoutMs, NoLockTimeout, flags, piece], cancel);
            CheckError(reply);

            var taken = reply.ReadNumber();
            if (taken <= 0)
            {
                throw Vxi11Errors.TakesNoData();
            }

            rest = rest[Math.Min(taken, piece.Length)..];
        }
    }

    public async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        var count = 0;
        while (count == 0)
        {
            count = await ReadOnceAsync(buffer, cancel);
        }

        return count;
    }

    public void Dispose()
    {
        // Some instruments keep a link that is merely dropped, and have few. The answer is not waited for, and a
        // failure to send is only marked as seen.
        var sending = rpc.SendAsync(DestroyLink, [linkId], CancellationToken.None);
        _ = sending.ContinueWith(sent => sent.Exception, TaskScheduler.Default);
        rpc.Dispose();
    }

    private static async Task<Vxi11Transport> CreateLinkAsync(
        RpcClient rpc,
        string device,
        char terminator,
        CancellationToken cancel
    )
    {
        object[] arguments = [Environment.ProcessId, NoLock, NoLockTimeout, Encoding.ASCII.GetBytes(device)];
        var reply = await rpc.CallAsync(CreateLink, arguments, cancel);
        CheckError(reply);

        var linkId = reply.ReadNumber();
        reply.ReadNumber(); // The port of the abort channel, which is not used.
        var largestWrite = reply.ReadNumber();
        return new Vxi11Transport(rpc, linkId, largestWrite > 0 ? largestWrite : GuaranteedWrite, terminator);
    }

    /// <summary>Reads the error code with which every reply begins.</summary>
    private static void CheckError(XdrReader reply, int tolerated = Vxi11Errors.None)
    {
        var error = reply.ReadNumber();
        if (error != Vxi11Errors.None && error != tolerated)
        {
            throw Vxi11Errors.FromCode(error);
        }
    }

    private async Task ClearAsync(TimeSpan timeout, CancellationToken cancel)
    {
        // Note the order: a clear takes its lock time-out before its I/O time-out.
        object[] arguments = [linkId, NoFlags, NoLockTimeout, (int)timeout.TotalMilliseconds];
        var reply = await rpc.CallAsync(DeviceClear, arguments, cancel);
        CheckError(reply, tolerated: Vxi11Errors.NotSupported);
    }

    private async Task<int> ReadOnceAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        // One byte is kept free for the terminator.
        var wanted = Math.Min(buffer.Length - 1, LargestRead);
        object[] arguments = [linkId, wanted, timeoutMs, NoLockTimeout, NoFlags, NoTerminationCharacter];
        var reply = await rpc.CallAsync(DeviceRead, arguments, cancel);
        CheckError(reply);

        var reasons = reply.ReadNumber();
        var data = reply.ReadBytes();
        if (data.Length >= buffer.Length)
        {
            throw Vxi11Errors.SentTooMuch();
        }

        data.CopyTo(buffer.Span);
        var isEnd = (reasons & EndReason) != 0;
        return isEnd ? ITransport.Terminate(buffer.Span, data.Length, terminator) : data.Length;
    }
}
