using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

/// <summary>A port mapper and a VXI-11 core channel on one loopback port. It takes 32 bytes a write, gives 7 a read, and splits its records in two.</summary>
internal sealed class Vxi11Server : IDisposable
{
    private const int LargestWrite = 32;
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Func<string, byte[]?> answer;
    private readonly Queue<byte> output = new();
    private string input = "";

    public Vxi11Server(Func<string, byte[]?> answer)
    {
        this.answer = answer;
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await listener.AcceptTcpClientAsync());
            }
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public List<string> Messages { get; } = [];

    /// <summary>Stops answering at all, as an instrument whose firmware has hung.</summary>
    public bool Hung { get; set; }

    public void Dispose() => listener.Dispose();

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        client.NoDelay = true;
        var (stream, mark) = (client.GetStream(), new byte[4]);
        while (true)
        {
            await stream.ReadExactlyAsync(mark);
            var record = new byte[BinaryPrimitives.ReadInt32BigEndian(mark) & int.MaxValue];
            await stream.ReadExactlyAsync(record);
            var call = new Xdr(record);
            var header = Enumerable.Range(0, 10).Select(_ => call.Number()).ToArray();
            if (!Hung)
            {
                var body = Xdr.Record([header[0], 1, 0, 0, 0, 0, .. Run(header[3], header[5], call)])[4..];
                await stream.WriteAsync(
                    (byte[])[0, 0, 0, 8, .. body[..8], 0x80, 0, 0, (byte)(body.Length - 8), .. body[8..]]
                );
            }
        }
    }

    private object[] Run(int program, int procedure, Xdr call)
    {
        int[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => call.Number())];
        switch (program, procedure)
        {
            case (100_000, 3):
                return [Numbers(3) is [0x0607AF, 1, 6] ? Port : 0];
            case (_, 10):
                Numbers(3);
                return [call.Bytes().SequenceEqual("inst0"u8) ? 0 : 3, 42, 0, LargestWrite];
            case (_, 11):
                var (flags, data) = (Numbers(4)[3], call.Bytes().ToArray());
                input += data.Length <= LargestWrite ? Encoding.ASCII.GetString(data) : "too long";
                if ((flags & 8) != 0)
                {
                    Messages.Add(input);
                    Array.ForEach(answer(input.TrimEnd('\n', '\0'))?[..^1] ?? [], output.Enqueue);
                    input = "";
                }
                return [0, data.Length];
            case (_, 12):
                byte[] piece =
                [
                    .. Enumerable
                        .Range(0, Math.Min(Math.Min(7, Numbers(2)[1]), output.Count))
                        .Select(_ => output.Dequeue()),
                ];
                return [piece.Length == 0 ? 15 : 0, output.Count == 0 ? 4 : 1, piece];
            case (_, 15):
                output.Clear();
                return [0];
            default:
                return [0];
        }
    }
}
