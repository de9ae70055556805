using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

/// <summary>A link that gives these bytes in pieces, on the caller's thread, and then breaks or starts again.</summary>
internal sealed class Feed(byte[] bytes, int piece = int.MaxValue, bool endless = false) : ITransport
{
    private int at;

    public Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel) => Task.CompletedTask;

    public Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(buffer.Length, 2);
        at =
            at < bytes.Length ? at
            : endless ? 0
            : throw new IOException("it hung up");
        var count = Math.Min(Math.Min(piece, buffer.Length), bytes.Length - at);
        bytes.AsMemory(at, count).CopyTo(buffer);
        at += count;
        return Task.FromResult(count);
    }

    public void Dispose() { }
}
