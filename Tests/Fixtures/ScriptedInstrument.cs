using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

/// <summary>An instrument on loopback that answers from a script.</summary>
/// <remarks>
/// Like a real one, it works through commands in order, and answers on whichever link is open by then.
/// </remarks>
internal sealed class ScriptedInstrument : IDisposable
{
    public const string Identity = "Maker,Meter,1,1.0";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly BlockingCollection<string> commands = [];
    private volatile TcpClient? newestLink;

    public ScriptedInstrument()
    {
        listener.Start();
        _ = AcceptAsync();
        new Thread(AnswerCommands) { IsBackground = true }.Start();
    }

    /// <summary>For each command: text is sent, a number is a pause in milliseconds, and null hangs up.</summary>
    public Dictionary<string, object?[]> Script { get; } =
        new()
        {
            ["*IDN?"] = [Identity + "\n"],
            ["SYST:ERR?"] = ["+0,\"No error\"\n"],
            ["PLAIN?"] = ["1.5\n"],
        };

    public ConcurrentQueue<string> Heard { get; } = new();

    public string Resource => $"TCPIP::127.0.0.1::{((IPEndPoint)listener.LocalEndpoint).Port}::SOCKET";

    public ScpiSession Session(ScpiOptions? options = null) =>
        new("meter", VisaResource.Parse(Resource), options ?? new ScpiOptions(), TimeProvider.System);

    public void Dispose()
    {
        listener.Dispose();
        newestLink?.Dispose();
        commands.CompleteAdding();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            var client = await listener.AcceptTcpClientAsync();
            newestLink = client;
            client.NoDelay = true;
            _ = Task.Run(() => ListenAsync(client));
        }
    }

    private async Task ListenAsync(TcpClient client)
    {
        var next = new byte[1];
        var line = "";
        while (await client.GetStream().ReadAsync(next) > 0)
        {
            if (next[0] is (byte)'\r' or (byte)'\n')
            {
                Heard.Enqueue(line);
                commands.Add(line);
                line = "";
            }
            else
            {
                line += (char)next[0];
            }
        }
    }

    private void AnswerCommands()
    {
        foreach (var command in commands.GetConsumingEnumerable())
        {
            foreach (var piece in Script.GetValueOrDefault(command, []))
            {
                Play(piece);
            }
        }
    }

    private void Play(object? piece)
    {
        try
        {
            switch (piece)
            {
                case string text:
                    newestLink!.GetStream().Write(Encoding.Latin1.GetBytes(text));
                    break;
                case int milliseconds:
                    Thread.Sleep(milliseconds);
                    break;
                default:
                    newestLink!.Dispose();
                    break;
            }
        }
        catch (Exception e) when (e is IOException or InvalidOperationException)
        {
            // The client has gone, and the reply with it.
        }
    }
}
