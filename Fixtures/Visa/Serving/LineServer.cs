using System.Net;
using System.Net.Sockets;

namespace TestStation.Visa;

/// <summary>The instrument's end of a socket: lines in, replies out, for any number of clients at once.</summary>
public sealed class LineServer : IDisposable
{
    private const int AnyFreePort = 0;

    private readonly CancellationTokenSource stop = new();
    private readonly TcpListener listener;
    private readonly Func<string, byte[]?> answer;
    private readonly string? password;

    /// <param name="at">By default, a free port on loopback.</param>
    /// <param name="password">If given, a client whose first line is not <c>AUTH</c> with it is hung up on.</param>
    public LineServer(Func<string, byte[]?> answer, IPEndPoint? at = null, string? password = null)
    {
        this.answer = answer;
        this.password = password;
        listener = new TcpListener(at ?? new IPEndPoint(IPAddress.Loopback, AnyFreePort));
        listener.Start();
        Resource = ResourceOf((IPEndPoint)listener.LocalEndpoint);
        _ = UntilClosedAsync(AcceptAsync(stop.Token));
    }

    public string Resource { get; }

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
    }

    private static string ResourceOf(IPEndPoint bound)
    {
        var isIpv6 = bound.AddressFamily == AddressFamily.InterNetworkV6;
        var host = isIpv6 ? $"[{bound.Address}]" : bound.Address.ToString();
        return $"TCPIP::{host}::{bound.Port}::SOCKET";
    }

    private static async Task UntilClosedAsync(Task serving)
    {
        try
        {
            await serving;
        }
        catch (Exception e)
            when (e is OperationCanceledException or IOException or SocketException or ObjectDisposedException)
        {
            // A client that goes away, or the bench being switched off, ends the conversation.
        }
    }

    private async Task AcceptAsync(CancellationToken cancel)
    {
        while (true)
        {
            var socket = await listener.AcceptSocketAsync(cancel);
            _ = UntilClosedAsync(ServeAsync(socket, cancel));
        }
    }

    private async Task ServeAsync(Socket socket, CancellationToken cancel)
    {
        socket.NoDelay = true;
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        await new ClientConnection(stream, answer, password).ServeAsync(cancel);
    }
}
