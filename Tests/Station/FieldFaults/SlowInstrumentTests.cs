using System.Net;
using System.Net.Sockets;

namespace TestStation.Station.Tests;

[Platform("Linux")]
public class SlowInstrumentTests
{
    [Test]
    public async Task A_reply_that_trickles_for_ever_meets_the_deadline_of_its_call()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var resource = $"TCPIP::127.0.0.1::{((IPEndPoint)listener.LocalEndpoint).Port}::SOCKET";

        var query = Command.RunAsync("visa", "query", resource, "READ?", "--timeout-ms", "300", "--json");
        using var instrument = await listener.AcceptSocketAsync();

        // One more digit at each poll, and never the end of the line. Sending fails once the station has hung up.
        await Eventually.TrueAsync(() =>
        {
            instrument.Send("1"u8, SocketFlags.None, out _);
            return query.IsCompleted;
        });

        var reply = (await query).Items("replies")[0];
        Assert.That($"{reply["error"]}", Does.Contain("within 300 ms"));
    }
}
