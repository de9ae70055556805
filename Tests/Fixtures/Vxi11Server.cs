using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

/// <summary>
/// A port mapper and a VXI-11 core channel on one loopback port. It takes and gives only a few bytes a call, and splits
/// its records in two.
/// </summary>
internal sealed class Vxi11Server : IDisposable
{
    private const int LargestWrite = 32;
    private const int LargestRead = 7;
    private const int FirstFragmentLength = 8;
    private const int LinkId = 42;

    // From RFC 5531, RFC 1833 and the VXI-11 specification, and on purpose not shared with the client.
    private const int LastFragmentBit = int.MinValue;
    private const int PortMapperProgram = 100_000;
    private const int CoreProgram = 0x0607AF;
    private const int CoreVersion = 1;
    private const int Tcp = 6;

    private const int GetPortProcedure = 3;
    private const int CreateLinkProcedure = 10;
    private const int WriteProcedure = 11;
    private const int ReadProcedure = 12;
    private const int ClearProcedure = 15;

    private const int NoError = 0;
    private const int DeviceNotAccessible = 3;
    private const int IoTimeout = 15;

    private const int EndFlag = 8;
    private const int CountReason = 1;
    private const int EndReason = 4;

    // A reply, accepted, with an empty verifier, of a call that succeeded.
    private static readonly object[] SuccessHeader = [1, 0, 0, 0, 0];

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Func<string, byte[]?> answer;
    private readonly Queue<byte> output = new();
    private string input = "";

    public Vxi11Server(Func<string, byte[]?> answer)
    {
        this.answer = answer;
        listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public List<string> Messages { get; } = [];

    /// <summary>Stops answering at all, as an instrument whose firmware has hung.</summary>
    public bool Hung { get; set; }

    public void Dispose() => listener.Dispose();

    private static async Task<XdrReader> ReceiveAsync(Stream stream)
    {
        var mark = new byte[4];
        await stream.ReadExactlyAsync(mark);
        var record = new byte[BinaryPrimitives.ReadInt32BigEndian(mark) & ~LastFragmentBit];
        await stream.ReadExactlyAsync(record);
        return new XdrReader(record);
    }

    private static byte[] InTwoFragments(byte[] record)
    {
        var first = record[..FirstFragmentLength];
        var last = record[FirstFragmentLength..];
        var firstMark = Xdr.EncodeNumber(first.Length);
        var lastMark = Xdr.EncodeNumber(last.Length | LastFragmentBit);
        return [.. firstMark, .. first, .. lastMark, .. last];
    }

    private static void Skip(XdrReader call, int numbers)
    {
        for (var i = 0; i < numbers; i++)
        {
            call.ReadNumber();
        }
    }

    private static object[] CreateLink(XdrReader call)
    {
        const int NoAbortPort = 0;
        Skip(call, numbers: 3); // Client, whether to lock, lock time-out
        var device = Encoding.ASCII.GetString(call.ReadBytes());
        var error = device == "inst0" ? NoError : DeviceNotAccessible;
        return [error, LinkId, NoAbortPort, LargestWrite];
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            var client = await listener.AcceptTcpClientAsync();
            _ = ServeAsync(client);
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        client.NoDelay = true;
        var stream = client.GetStream();
        while (true)
        {
            var call = await ReceiveAsync(stream);
            if (!Hung)
            {
                await stream.WriteAsync(InTwoFragments(ReplyTo(call)));
            }
        }
    }

    private byte[] ReplyTo(XdrReader call)
    {
        var callNumber = call.ReadNumber();
        Skip(call, numbers: 2); // Kind of message, RPC version
        var program = call.ReadNumber();
        Skip(call, numbers: 1); // Program version
        var procedure = call.ReadNumber();
        Skip(call, numbers: 4); // Empty credentials and verifier

        var results = procedure switch
        {
            GetPortProcedure when program == PortMapperProgram => GetPort(call),
            CreateLinkProcedure => CreateLink(call),
            WriteProcedure => Write(call),
            ReadProcedure => Read(call),
            ClearProcedure => Clear(),
            _ => [NoError],
        };
        return Xdr.Encode([callNumber, .. SuccessHeader, .. results]);
    }

    private object[] GetPort(XdrReader call)
    {
        var program = call.ReadNumber();
        var version = call.ReadNumber();
        var protocol = call.ReadNumber();
        var isCore = program == CoreProgram && version == CoreVersion && protocol == Tcp;
        return [isCore ? Port : 0];
    }

    private object[] Write(XdrReader call)
    {
        Skip(call, numbers: 3); // Link, I/O time-out, lock time-out
        var flags = call.ReadNumber();
        var data = call.ReadBytes();
        input += data.Length <= LargestWrite ? Encoding.ASCII.GetString(data) : "too long";
        if ((flags & EndFlag) != 0)
        {
            AnswerInput();
        }

        return [NoError, data.Length];
    }

    private void AnswerInput()
    {
        Messages.Add(input);
        var reply = answer(input.TrimEnd('\n', '\0')) ?? [];
        input = "";

        // END takes the place of the reply's terminator.
        foreach (var next in reply.SkipLast(1))
        {
            output.Enqueue(next);
        }
    }

    private object[] Read(XdrReader call)
    {
        Skip(call, numbers: 1); // Link
        var wanted = Math.Min(call.ReadNumber(), LargestRead);
        var piece = new byte[Math.Min(wanted, output.Count)];
        for (var i = 0; i < piece.Length; i++)
        {
            piece[i] = output.Dequeue();
        }

        var error = piece.Length == 0 ? IoTimeout : NoError;
        var reason = output.Count == 0 ? EndReason : CountReason;
        return [error, reason, piece];
    }

    private object[] Clear()
    {
        output.Clear();
        return [NoError];
    }
}
