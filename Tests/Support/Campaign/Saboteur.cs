using System.Text;
using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Support;

/// <summary>Stands on the wire between a station and a simulated bench, and counts the messages.</summary>
internal sealed class Saboteur : IDisposable
{
    private readonly List<LineServer> servers = [];
    private int count;

    public Saboteur(SimulatedBench bench, int timeoutMs) =>
        Settings = bench.Settings with
        {
            TimeoutMs = timeoutMs,
            Instruments = bench.Responders.ToDictionary(
                one => one.Key,
                one =>
                {
                    servers.Add(
                        new LineServer(line =>
                            Interlocked.Increment(ref count) is var number && Meddle is { } meddle
                                ? meddle(new(number, one.Key, line, () => one.Value(line)))
                                : one.Value(line)
                        )
                    );
                    return servers[^1].Resource;
                }
            ),
        };

    public BenchSettings Settings { get; }

    public int Count
    {
        get => count;
        set => count = value;
    }

    /// <summary>Gives the reply; an <see cref="IOException"/> drops the connection.</summary>
    public Func<Message, byte[]?>? Meddle { get; set; }

    /// <summary>What noise on a line or a confused instrument does. None of it leaves another valid number, which SCPI has no means to notice.</summary>
    public static (string How, byte[] Reply) Garble(byte[] reply, Random random)
    {
        // A frame's pixels have TCP's checksum; it is its header that can go wrong.
        var at = random.Next(Math.Min(reply.Length - 1, reply[0] == '#' ? 11 : int.MaxValue));
        byte Noise() => (byte)random.Next(0x80, 0x100);
        return random.Next(6) switch
        {
            0 => ("a byte replaced", [.. reply[..at], Noise(), .. reply[(at + 1)..]]),
            1 => ("a byte inserted", [.. reply[..at], Noise(), .. reply[at..]]),
            2 => ("cut short", reply[..Math.Max(1, at)]),
            3 => ("only its terminator", [reply[^1]]),
            4 => ("sent twice", [.. reply, .. reply]),
            _ => ("replaced by words", [.. Encoding.ASCII.GetBytes("ERR busy"), reply[^1]]),
        };
    }

    public void Dispose() => servers.ForEach(server => server.Dispose());

    /// <param name="Deliver">Has the instrument carry it out.</param>
    internal sealed record Message(int Number, string Role, string Line, Func<byte[]?> Deliver);
}
