using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TestStation.Simulator;

/// <summary>Puts a simulated instrument on a loopback port, for any number of clients at once.</summary>
internal sealed class InstrumentServer : IDisposable
{
    private const int MaxLine = 1 << 16;
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly Func<string, byte[]?> answer;

    public InstrumentServer(Func<string, byte[]?> answer)
    {
        this.answer = answer;
        listener.Start();
        Resource = $"TCPIP::127.0.0.1::{((IPEndPoint)listener.LocalEndpoint).Port}::SOCKET";
        _ = UntilClosedAsync(AcceptAsync(stop.Token));
    }

    public string Resource { get; }

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
    }

    private static async Task UntilClosedAsync(Task serving)
    {
        try
        {
            await serving;
        }
        catch (Exception e) when (e is OperationCanceledException or IOException or SocketException or ObjectDisposedException)
        {
            // A client that goes away, or the bench being switched off, ends the conversation.
        }
    }

    private async Task AcceptAsync(CancellationToken cancel)
    {
        while (true)
        {
            _ = UntilClosedAsync(ServeAsync(await listener.AcceptSocketAsync(cancel), cancel));
        }
    }

    private async Task ServeAsync(Socket socket, CancellationToken cancel)
    {
        socket.NoDelay = true;
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        var (buffer, line) = (new byte[4096], new StringBuilder());
        while (line.Length < MaxLine && await stream.ReadAsync(buffer, cancel) is > 0 and var count)
        {
            foreach (var next in buffer[..count])
            {
                if (next is not ((byte)'\n' or (byte)'\r'))
                {
                    line.Append((char)next);
                    continue;
                }
                if (line.Length > 0 && answer(line.ToString()) is { } reply)
                {
                    await stream.WriteAsync(reply, cancel);
                }
                line.Clear();
            }
        }
    }
}
