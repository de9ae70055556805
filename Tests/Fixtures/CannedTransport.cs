using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

/// <summary>A link that gives these bytes in pieces, on the caller's thread, and then breaks or starts again.</summary>
internal sealed class CannedTransport(byte[] bytes, int pieceSize = int.MaxValue, bool endless = false) : ITransport
{
    private int position;

    public Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel) => Task.CompletedTask;

    public Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(buffer.Length, 2);
        if (position == bytes.Length)
        {
            if (!endless)
            {
                throw new IOException("it hung up");
            }

            position = 0;
        }

        var room = Math.Min(pieceSize, buffer.Length);
        var count = Math.Min(room, bytes.Length - position);
        bytes.AsMemory(position, count).CopyTo(buffer);
        position += count;
        return Task.FromResult(count);
    }

    public void Dispose() { }
}
