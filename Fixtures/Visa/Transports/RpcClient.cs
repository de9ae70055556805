using System.Buffers.Binary;

namespace TestStation.Visa;

/// <summary>ONC RPC over TCP (RFC 5531), for arguments that are numbers and byte strings.</summary>
internal sealed class RpcClient(SocketTransport socket, int program, int version) : IDisposable
{
    private const int MaxReply = 4 << 20;
    private int callNumber;

    /// <returns>The procedure's results.</returns>
    public async Task<Xdr> CallAsync(int procedure, object[] arguments, CancellationToken cancel)
    {
        await SendAsync(procedure, arguments, cancel);
        var reply = await ReceiveAsync(cancel);
        if (reply.Number() != callNumber || reply.Number() != 1 || reply.Number() != 0)
        {
            throw new IOException("it refused the call, or is not a VXI-11 instrument");
        }
        _ = (reply.Number(), reply.Bytes().Length);
        return reply.Number() is not 0 and var status
            ? throw new IOException($"it does not offer VXI-11 (RPC status {status})")
            : reply;
    }

    /// <summary>The header is a call's number and kind, RPC version 2, the procedure, and two empty credentials.</summary>
    public Task SendAsync(int procedure, object[] arguments, CancellationToken cancel) =>
        socket.WriteAsync(
            Xdr.Record([++callNumber, 0, 2, program, version, procedure, 0, 0, 0, 0, .. arguments]),
            cancel
        );

    public void Dispose() => socket.Dispose();

    private async Task<Xdr> ReceiveAsync(CancellationToken cancel)
    {
        List<byte> record = [];
        for (var mark = 0; mark >= 0; )
        {
            mark = BinaryPrimitives.ReadInt32BigEndian(await ReadAsync(4, cancel));
            record.AddRange(
                (mark & int.MaxValue) <= MaxReply - record.Count
                    ? await ReadAsync(mark & int.MaxValue, cancel)
                    : throw new IOException("its reply is not VXI-11")
            );
        }
        return new Xdr([.. record]);
    }

    private async Task<byte[]> ReadAsync(int count, CancellationToken cancel)
    {
        var bytes = new byte[count];
        for (var filled = 0; filled < count; )
        {
            filled += await socket.ReadAsync(bytes.AsMemory(filled), cancel);
        }
        return bytes;
    }
}

/// <summary>Reads and writes RPC's data: four-byte numbers, and byte strings padded to four.</summary>
internal sealed class Xdr(byte[] data)
{
    private int at;

    /// <summary>With the mark that makes it one whole record on a stream.</summary>
    public static byte[] Record(object[] values)
    {
        static byte[] Number(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
        byte[] body =
        [
            .. values.SelectMany(value =>
                value is byte[] bytes
                    ? [.. Number(bytes.Length), .. bytes, .. new byte[-bytes.Length & 3]]
                    : Number((int)value)
            ),
        ];
        return [.. Number(body.Length | int.MinValue), .. body];
    }

    public int Number() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    public ReadOnlySpan<byte> Bytes()
    {
        var bytes = Take(Number());
        at += -bytes.Length & 3;
        return bytes;
    }

    private ReadOnlySpan<byte> Take(int count) =>
        count >= 0 && count <= data.Length - at
            ? data.AsSpan((at += count) - count, count)
            : throw new IOException("its VXI-11 reply is cut short");
}
