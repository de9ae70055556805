using System.Text;

namespace TestStation.Visa;

/// <summary>The core channel of VXI-11.</summary>
internal sealed class Vxi11Transport(RpcClient rpc, int link, int largestWrite, char terminator) : ITransport
{
    private const int PortMapper = 100_000,
        GetPort = 3,
        Core = 0x0607AF,
        Tcp = 6;
    private const int CreateLink = 10,
        Write = 11,
        Read = 12,
        Clear = 15,
        DestroyLink = 23;
    private const int EndFlag = 8,
        EndReason = 4,
        NotSupported = 8,
        TimedOut = 15,
        LargestRead = 1 << 20;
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
        if (port is null)
        {
            using var mapper = new RpcClient(
                await SocketTransport.ConnectAsync(host, options.PortMapperPort, cancel),
                PortMapper,
                2
            );
            port = (await mapper.CallAsync(GetPort, [Core, 1, Tcp, 0], cancel)).Number()
                is > 0
                    and < 65536
                    and var mapped
                ? mapped
                : throw new IOException(
                    "it does not offer VXI-11; switch that on in its LAN settings, or use a SOCKET resource"
                );
        }
        var rpc = new RpcClient(await SocketTransport.ConnectAsync(host, port.Value, cancel), Core, 1);
        try
        {
            var created = Checked(
                await rpc.CallAsync(CreateLink, [Environment.ProcessId, 0, 0, Encoding.ASCII.GetBytes(device)], cancel)
            );
            var (link, _, largestWrite) = (created.Number(), created.Number(), created.Number());
            // Note the order: a clear takes its lock time-out before its I/O time-out.
            Checked(
                await rpc.CallAsync(Clear, [link, 0, 0, (int)options.Timeout.TotalMilliseconds], cancel),
                NotSupported
            );
            return new Vxi11Transport(rpc, link, largestWrite > 0 ? largestWrite : 1024, options.ReadTerminator);
        }
        catch
        {
            rpc.Dispose();
            throw;
        }
    }

    public async Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel)
    {
        while (!message.IsEmpty)
        {
            var piece = message[..Math.Min(message.Length, largestWrite)];
            var taken = Checked(
                    await rpc.CallAsync(
                        Write,
                        [link, timeoutMs, 0, piece.Length == message.Length ? EndFlag : 0, piece.ToArray()],
                        cancel
                    )
                )
                .Number();
            message = taken > 0 ? message[Math.Min(taken, piece.Length)..] : throw new IOException("it takes no data");
        }
    }

    public async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        while (true)
        {
            var reply = Checked(
                await rpc.CallAsync(Read, [link, Math.Min(buffer.Length - 1, LargestRead), timeoutMs, 0, 0, 0], cancel)
            );
            var end = (reply.Number() & EndReason) != 0;
            var data = reply.Bytes();
            if (data.Length >= buffer.Length)
            {
                throw new IOException("it sent more than was asked for");
            }
            data.CopyTo(buffer.Span);
            if (ITransport.Ended(buffer.Span, data.Length, end, terminator) is > 0 and var count)
            {
                return count;
            }
        }
    }

    public void Dispose()
    {
        // Some instruments keep a link that is merely dropped, and have few. The answer is not waited for.
        _ = rpc.SendAsync(DestroyLink, [link], CancellationToken.None)
            .ContinueWith(sent => _ = sent.Exception, TaskScheduler.Default);
        rpc.Dispose();
    }

    private static Xdr Checked(Xdr reply, int tolerated = 0) =>
        reply.Number() switch
        {
            var error when error == 0 || error == tolerated => reply,
            TimedOut => throw new TimeoutException(),
            3 => throw new IOException("it has no device of that name (VXI-11 error 3)"),
            11 => throw new IOException("another program has locked it (VXI-11 error 11)"),
            var error => throw new IOException($"VXI-11 error {error}"),
        };
}
