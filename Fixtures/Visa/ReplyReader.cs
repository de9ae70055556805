using System.Globalization;
using System.Text;

namespace TestStation.Visa;

/// <summary>Gathers one reply from however many pieces it arrives in: a line, or an IEEE 488.2 block.</summary>
internal sealed class ReplyReader(ITransport transport, byte terminator)
{
    private const int MaxLineBytes = 16 << 20;
    private const int MaxBlockBytes = 512 << 20;
    private readonly byte[] buffer = new byte[16 << 10];
    private int start, end;

    // A block's terminator may follow it, come late, or never come.
    private bool terminatorMayTrail;

    /// <summary>Whether something other than the tail of the last reply has arrived unasked.</summary>
    public async Task<bool> HasStrayAsync(CancellationToken cancel)
    {
        while (start < end || transport.HasUnread)
        {
            if (await PeekAsync(cancel) is not ((byte)'\r' or (byte)'\n' or 0))
            {
                return true;
            }
            terminatorMayTrail &= buffer[start++] != terminator;
        }
        return false;
    }

    public async Task<(byte[] Bytes, bool IsBlock)> ReadAsync(CancellationToken cancel)
    {
        while (terminatorMayTrail && await PeekAsync(cancel) is (byte)'\r' or (byte)'\n')
        {
            terminatorMayTrail = buffer[start++] != terminator;
        }
        terminatorMayTrail = false;
        List<byte> line = [];
        while (await NextAsync(cancel) is var next && next != terminator)
        {
            if (line is [(byte)'#'] && next is >= (byte)'1' and <= (byte)'9')
            {
                return (await ReadBlockAsync(next - '0', cancel), true);
            }
            line.Add(line.Count < MaxLineBytes ? next : throw new IOException($"its reply is longer than {MaxLineBytes >> 20} MB"));
        }
        return line is [(byte)'#', (byte)'0', ..] ? ([.. line.Skip(2)], true) : ([.. line], false);
    }

    private async Task<byte[]> ReadBlockAsync(int digits, CancellationToken cancel)
    {
        var header = new byte[digits];
        for (var i = 0; i < digits; i++)
        {
            header[i] = await NextAsync(cancel);
        }
        if (!int.TryParse(header, NumberStyles.None, CultureInfo.InvariantCulture, out var length) || length > MaxBlockBytes)
        {
            throw new IOException($"its block has the length '{Encoding.Latin1.GetString(header)}'; at most {MaxBlockBytes >> 20} MB are read");
        }
        var payload = GC.AllocateUninitializedArray<byte>(length);
        var filled = Math.Min(length, end - start);
        buffer.AsSpan(start, filled).CopyTo(payload);
        start += filled;
        // Straight into the payload while that cannot overshoot it; the tail comes through the buffer, with whatever follows.
        while (filled < length - buffer.Length)
        {
            filled += await transport.ReadAsync(payload.AsMemory(filled, length - filled - 1), cancel);
        }
        while (filled < length)
        {
            payload[filled++] = await NextAsync(cancel);
        }
        terminatorMayTrail = true;
        return payload;
    }

    private async ValueTask<byte> PeekAsync(CancellationToken cancel)
    {
        if (start == end)
        {
            end = await transport.ReadAsync(buffer, cancel);
            start = 0;
        }
        return buffer[start];
    }

    private async ValueTask<byte> NextAsync(CancellationToken cancel)
    {
        var next = await PeekAsync(cancel);
        start++;
        return next;
    }
}
