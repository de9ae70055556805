using System.Buffers.Binary;

namespace TestStation.Visa;

/// <summary>ONC RPC over TCP (RFC 5531), for arguments that are numbers and byte strings.</summary>
internal sealed class RpcClient(SocketTransport socket, int program, int version) : IDisposable
{
    private const int RpcVersion = 2;
    private const int CallMessage = 0;
    private const int ReplyMessage = 1;
    private const int Accepted = 0;
    private const int Success = 0;

    // A record comes in fragments. The mark before each is its length, with the top bit set on the last.
    private const int LastFragmentBit = int.MinValue;

    // Well above the largest read that is asked for. Another protocol's text, taken for a mark, is longer still.
    private const int MaxReplyBytes = 4 << 20;

    // Credentials and verifier, each of the flavour "none" and of no length.
    private static readonly object[] NoAuthentication = [0, 0, 0, 0];

    private int callNumber;

    /// <returns>The procedure's results.</returns>
    public async Task<XdrReader> CallAsync(int procedure, object[] arguments, CancellationToken cancel)
    {
        await SendAsync(procedure, arguments, cancel);
        var reply = new XdrReader(await ReceiveRecordAsync(cancel));
        Expect(reply, callNumber);
        Expect(reply, ReplyMessage);
        Expect(reply, Accepted);
        SkipVerifier(reply);

        var status = reply.ReadNumber();
        if (status != Success)
        {
            throw Vxi11Errors.CallNotCarriedOut(status);
        }

        return reply;
    }

    /// <summary>Makes a call without reading its reply.</summary>
    public Task SendAsync(int procedure, object[] arguments, CancellationToken cancel)
    {
        callNumber++;
        object[] header = [callNumber, CallMessage, RpcVersion, program, version, procedure, .. NoAuthentication];
        var body = Xdr.Encode([.. header, .. arguments]);
        byte[] record = [.. Xdr.EncodeNumber(body.Length | LastFragmentBit), .. body];
        return socket.WriteAsync(record, cancel);
    }

    public void Dispose() => socket.Dispose();

    private static void Expect(XdrReader reply, int expected)
    {
        var actual = reply.ReadNumber();
        if (actual != expected)
        {
            throw Vxi11Errors.CallRefused();
        }
    }

    /// <summary>A verifier is a flavour and a body.</summary>
    private static void SkipVerifier(XdrReader reply)
    {
        reply.ReadNumber();
        reply.ReadBytes();
    }

    private async Task<byte[]> ReceiveRecordAsync(CancellationToken cancel)
    {
        List<byte> record = [];
        var isLast = false;
        while (!isLast)
        {
            var mark = BinaryPrimitives.ReadInt32BigEndian(await ReadExactlyAsync(Xdr.NumberSize, cancel));
            var length = mark & ~LastFragmentBit;
            if (length > MaxReplyBytes - record.Count)
            {
                throw Vxi11Errors.ForeignReply();
            }

            record.AddRange(await ReadExactlyAsync(length, cancel));
            isLast = (mark & LastFragmentBit) != 0;
        }

        return [.. record];
    }

    private async Task<byte[]> ReadExactlyAsync(int count, CancellationToken cancel)
    {
        var bytes = new byte[count];
        var filled = 0;
        while (filled < count)
        {
            filled += await socket.ReadAsync(bytes.AsMemory(filled), cancel);
        }

        return bytes;
    }
}
