using System.Net.Sockets;

namespace TestStation.Visa;

internal sealed class SocketTransport(Socket socket) : ITransport
{
    private readonly NetworkStream stream = new(socket, ownsSocket: true);

    public bool HasUnread => socket.Poll(0, SelectMode.SelectRead);

    public static async Task<SocketTransport> ConnectAsync(string host, int port, CancellationToken cancel)
    {
        // Nagle's algorithm merges commands into one segment, which wedges some supplies until a power cycle.
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(host, port, cancel);
            return new SocketTransport(socket);
        }
        catch (SocketException e)
        {
            socket.Dispose();
            throw LinkErrors.CannotConnect(e);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public async Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel) =>
        await stream.WriteAsync(message, cancel);

    public async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        var count = await stream.ReadAsync(buffer, cancel);
        if (count == 0)
        {
            throw LinkErrors.HungUp();
        }

        return count;
    }

    public void Dispose() => stream.Dispose();
}
