using System.Net;

namespace TestStation.Visa;

/// <summary>The service that tells on which port a host serves an RPC program (RFC 1833).</summary>
internal sealed class PortMapper(string host, int mapperPort)
{
    private const int Program = 100_000;
    private const int Version = 2;
    private const int GetPort = 3;
    private const int Tcp = 6;
    private const int UnusedPort = 0;

    public async Task<int> FindPortAsync(int program, int version, CancellationToken cancel)
    {
        var socket = await SocketTransport.ConnectAsync(host, mapperPort, cancel);
        using var rpc = new RpcClient(socket, Program, Version);
        var reply = await rpc.CallAsync(GetPort, [program, version, Tcp, UnusedPort], cancel);
        var port = reply.ReadNumber();
        if (port is < 1 or > IPEndPoint.MaxPort)
        {
            throw Vxi11Errors.NotRegistered();
        }

        return port;
    }
}
