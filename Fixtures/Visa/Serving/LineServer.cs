using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace TestStation.Visa;

/// <summary>The instrument's end of a socket: lines in, replies out, for any number of clients at once.</summary>
public sealed class LineServer : IDisposable
{
    private const int MaxLine = 1 << 16;
    private static readonly TimeSpan TimeToSignIn = TimeSpan.FromSeconds(5);
    private readonly TcpListener listener;
    private readonly CancellationTokenSource stop = new();
    private readonly Func<string, byte[]?> answer;
    private readonly string? password;

    /// <param name="at">By default, a free port on loopback.</param>
    /// <param name="password">If given, a client whose first line is not <c>AUTH</c> with it is hung up on.</param>
    public LineServer(Func<string, byte[]?> answer, IPEndPoint? at = null, string? password = null)
    {
        (this.answer, this.password, listener) = (
            answer,
            password,
            new TcpListener(at ?? new IPEndPoint(IPAddress.Loopback, 0))
        );
        listener.Start();
        var bound = (IPEndPoint)listener.LocalEndpoint;
        Resource =
            $"TCPIP::{(bound.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{bound.Address}]" : bound.Address)}::{bound.Port}::SOCKET";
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
            _ = UntilClosedAsync(ServeAsync(await listener.AcceptSocketAsync(cancel), cancel));
        }
    }

    private async Task ServeAsync(Socket socket, CancellationToken cancel)
    {
        socket.NoDelay = true;
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        var (buffer, line) = (new byte[4096], new StringBuilder());
        using var stranger = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        stranger.CancelAfter(TimeToSignIn);
        var admitted = password is null;
        while (
            line.Length < MaxLine
            && await stream.ReadAsync(buffer, admitted ? cancel : stranger.Token) is > 0 and var count
        )
        {
            foreach (var next in buffer[..count])
            {
                if (next is not ((byte)'\n' or (byte)'\r'))
                {
                    line.Append((char)next);
                    continue;
                }
                if (!admitted)
                {
                    admitted = CryptographicOperations.FixedTimeEquals(
                        SHA256.HashData(Encoding.Latin1.GetBytes(line.ToString())),
                        SHA256.HashData(Encoding.UTF8.GetBytes($"AUTH {password}"))
                    );
                    if (!admitted)
                    {
                        return;
                    }
                }
                else if (line.Length > 0 && answer(line.ToString()) is { } reply)
                {
                    await stream.WriteAsync(reply, cancel);
                }
                line.Clear();
            }
        }
    }
}
