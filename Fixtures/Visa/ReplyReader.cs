using System.Globalization;
using System.Text;

namespace TestStation.Visa;

/// <summary>Gathers one reply from however many pieces it arrives in: a line, or an IEEE 488.2 block.</summary>
internal sealed class ReplyReader(ITransport transport, byte terminator)
{
    private const int MaxTextBytes = 16 << 20;
    private const int MaxLines = 10_000;
    private const int MaxBlockBytes = 512 << 20;
    private readonly byte[] buffer = new byte[16 << 10];
    private int start,
        end;

    // Since the last question, so that a reply of endless lines is stopped like one endless line.
    private int textBytes,
        lines;

    // A block's terminator may follow it, come late, or never come.
    private bool terminatorMayTrail;

    /// <summary>Whether something other than the tail of the last reply has arrived unasked. It is asked before each question.</summary>
    public async Task<bool> HasStrayAsync(CancellationToken cancel)
    {
        (textBytes, lines) = (0, 0);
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
        if (++lines > MaxLines)
        {
            throw new IOException($"its reply has more than {MaxLines} lines");
        }
        List<byte> line = [];
        while (await NextAsync(cancel) is var next && next != terminator)
        {
            if (line is [(byte)'#'] && next is >= (byte)'1' and <= (byte)'9')
            {
                return (await ReadBlockAsync(next - '0', cancel), true);
            }
            line.Add(
                ++textBytes <= MaxTextBytes
                    ? next
                    : throw new IOException($"its reply is longer than {MaxTextBytes >> 20} MB")
            );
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
        if (
            !int.TryParse(header, NumberStyles.None, CultureInfo.InvariantCulture, out var length)
            || length > MaxBlockBytes
        )
        {
            throw new IOException(
                $"its block has the length '{WireLog.Printable(Encoding.Latin1.GetString(header))}'; at most {MaxBlockBytes >> 20} MB are read"
            );
        }
        // Room is made as the bytes come, since a garbled header can announce any length. Large steps keep a frame's copying small.
        byte[] payload = [];
        for (var room = 256L << 10; payload.Length < length; room *= 16)
        {
            var larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(room, length));
            payload.CopyTo(larger, 0);
            await FillAsync(larger.AsMemory(payload.Length), cancel);
            payload = larger;
        }
        terminatorMayTrail = true;
        return payload;
    }

    private async Task FillAsync(Memory<byte> rest, CancellationToken cancel)
    {
        while (!rest.IsEmpty)
        {
            // Straight into the payload while that cannot overshoot it; the tail comes through the buffer, with whatever follows.
            if (start == end && rest.Length > buffer.Length)
            {
                rest = rest[await transport.ReadAsync(rest[..^1], cancel)..];
                continue;
            }
            await PeekAsync(cancel);
            var count = Math.Min(rest.Length, end - start);
            buffer.AsMemory(start, count).CopyTo(rest);
            start += count;
            rest = rest[count..];
        }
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
