using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Support;

/// <summary>One line that a station has sent to an instrument.</summary>
/// <param name="Number">From 1, over all instruments, since the count was last reset.</param>
/// <param name="Deliver">Has the instrument carry it out, and gives its reply if it is a query.</param>
internal sealed record BenchMessage(int Number, string Role, string Line, Func<byte[]?> Deliver);

/// <summary>Stands on the wire between a station and a simulated bench, and counts the messages.</summary>
internal sealed class BenchProxy : IDisposable
{
    private readonly List<LineServer> servers = [];
    private int count;

    public BenchProxy(SimulatedBench bench, int timeoutMs)
    {
        Dictionary<string, string> instruments = [];
        foreach (var (role, respond) in bench.Responders)
        {
            var server = new LineServer(line => Answer(role, line, respond));
            servers.Add(server);
            instruments[role] = server.Resource;
        }

        Settings = bench.Settings with { TimeoutMs = timeoutMs, Instruments = instruments };
    }

    /// <summary>With which a station reaches the bench through this proxy.</summary>
    public BenchSettings Settings { get; }

    public int Count => count;

    /// <summary>Gives the reply in the instrument's stead; an <see cref="IOException"/> drops the connection.</summary>
    public Func<BenchMessage, byte[]?>? Intercept { get; set; }

    public void ResetCount() => count = 0;

    public void Dispose() => servers.ForEach(server => server.Dispose());

    private byte[]? Answer(string role, string line, Func<string, byte[]?> respond)
    {
        var number = Interlocked.Increment(ref count);
        var intercept = Intercept;
        if (intercept is null)
        {
            return respond(line);
        }

        return intercept(new BenchMessage(number, role, line, Deliver: () => respond(line)));
    }
}
