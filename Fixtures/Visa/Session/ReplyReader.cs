using System.Globalization;
using System.Text;

namespace TestStation.Visa;

/// <summary>Gathers one reply from however many pieces it arrives in: a line, or an IEEE 488.2 block.</summary>
/// <remarks>
/// A block is <c>#</c>, a digit that says how many digits its length has, that length, and the payload. One that begins
/// with <c>#0</c> runs to the terminator instead.
/// </remarks>
internal sealed class ReplyReader(ITransport transport, byte terminator)
{
    private const int Kilobyte = 1 << 10;
    private const int Megabyte = 1 << 20;

    // Far beyond any real reply. They keep an instrument that babbles from using up the memory.
    private const int MaxLines = 10_000;
    private const int MaxTextMegabytes = 16;
    private const int MaxBlockMegabytes = 512;

    // Large steps keep the copying of a camera's frame small.
    private const int FirstBlockCapacity = 256 * Kilobyte;
    private const int BlockGrowthFactor = 16;

    // What has been received and not yet used lies from start up to end.
    private readonly byte[] buffer = new byte[16 * Kilobyte];
    private int start;
    private int end;

    // Counted since the last question, so that a reply of endless lines is stopped like one endless line.
    private int textByteCount;
    private int lineCount;

    // A block's terminator may follow it, come late, or never come.
    private bool terminatorMayTrail;

    private bool IsBufferEmpty => start == end;

    /// <summary>
    /// Whether something other than the tail of the last reply has arrived unasked. It is asked before each question.
    /// </summary>
    public async Task<bool> HasStrayAsync(CancellationToken cancel)
    {
        textByteCount = 0;
        lineCount = 0;
        while (!IsBufferEmpty || transport.HasUnread)
        {
            var next = await PeekAsync(cancel);
            if (!IsLineBreak(next) && next != 0)
            {
                return true;
            }

            SkipPadding();
        }

        return false;
    }

    public async Task<Reply> ReadAsync(CancellationToken cancel)
    {
        await SkipTailOfBlockAsync(cancel);
        lineCount++;
        if (lineCount > MaxLines)
        {
            throw LinkErrors.TooManyLines(MaxLines);
        }

        List<byte> line = [];
        while (true)
        {
            var next = await TakeAsync(cancel);
            if (next == terminator)
            {
                return ToReply(line);
            }

            if (line is [(byte)'#'] && next is >= (byte)'1' and <= (byte)'9')
            {
                var length = await ReadBlockLengthAsync(digitCount: next - '0', cancel);
                return await ReadBlockAsync(length, cancel);
            }

            CountTextByte();
            line.Add(next);
        }
    }

    private static bool IsLineBreak(byte value) => value is (byte)'\r' or (byte)'\n';

    private static Reply ToReply(List<byte> line)
    {
        if (line is [(byte)'#', (byte)'0', ..])
        {
            return new Reply([.. line.Skip(2)], IsBlock: true);
        }

        return new Reply([.. line], IsBlock: false);
    }

    private void CountTextByte()
    {
        textByteCount++;
        if (textByteCount > MaxTextMegabytes * Megabyte)
        {
            throw LinkErrors.ReplyTooLong(MaxTextMegabytes);
        }
    }

    private async ValueTask SkipTailOfBlockAsync(CancellationToken cancel)
    {
        while (terminatorMayTrail && IsLineBreak(await PeekAsync(cancel)))
        {
            SkipPadding();
        }

        terminatorMayTrail = false;
    }

    /// <summary>Drops the byte that was just peeked at.</summary>
    private void SkipPadding()
    {
        if (buffer[start] == terminator)
        {
            terminatorMayTrail = false;
        }

        start++;
    }

    private async Task<int> ReadBlockLengthAsync(int digitCount, CancellationToken cancel)
    {
        var digits = new byte[digitCount];
        for (var i = 0; i < digitCount; i++)
        {
            digits[i] = await TakeAsync(cancel);
        }

        var isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var length);
        if (!isNumber || length > MaxBlockMegabytes * Megabyte)
        {
            throw LinkErrors.BadBlockLength(Encoding.Latin1.GetString(digits), MaxBlockMegabytes);
        }

        return length;
    }

    private async Task<Reply> ReadBlockAsync(int length, CancellationToken cancel)
    {
        // Room is made as the bytes come, since a garbled header can announce any length.
        byte[] payload = [];
        long capacity = FirstBlockCapacity;
        while (payload.Length < length)
        {
            var larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(capacity, length));
            payload.CopyTo(larger, 0);
            await FillAsync(larger.AsMemory(payload.Length), cancel);
            payload = larger;
            capacity *= BlockGrowthFactor;
        }

        terminatorMayTrail = true;
        return new Reply(payload, IsBlock: true);
    }

    private async Task FillAsync(Memory<byte> rest, CancellationToken cancel)
    {
        while (!rest.IsEmpty)
        {
            // Straight into the payload while that cannot overshoot it. The tail comes through the buffer, with
            // whatever follows.
            if (IsBufferEmpty && rest.Length > buffer.Length)
            {
                var received = await transport.ReadAsync(rest[..^1], cancel);
                rest = rest[received..];
                continue;
            }

            await PeekAsync(cancel);
            var count = Math.Min(rest.Length, end - start);
            buffer.AsMemory(start, count).CopyTo(rest);
            start += count;
            rest = rest[count..];
        }
    }

    /// <summary>The next byte, waited for if the buffer is empty.</summary>
    private async ValueTask<byte> PeekAsync(CancellationToken cancel)
    {
        if (IsBufferEmpty)
        {
            end = await transport.ReadAsync(buffer, cancel);
            start = 0;
        }

        return buffer[start];
    }

    private async ValueTask<byte> TakeAsync(CancellationToken cancel)
    {
        var next = await PeekAsync(cancel);
        start++;
        return next;
    }
}
