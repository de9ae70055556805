namespace TestStation.Visa;

/// <summary>Carries bytes to an instrument and back. A broken link is an <see cref="IOException"/>.</summary>
/// <remarks>A transport with an END signal adds the read terminator where a reply ends without one.</remarks>
internal interface ITransport : IDisposable
{
    /// <summary>Whether bytes, or the end of the link, are waiting although nothing was asked.</summary>
    bool HasUnread => false;

    /// <summary>For transports whose far end keeps a clock of its own. The caller's token still decides.</summary>
    TimeSpan Timeout
    {
        set { }
    }

    /// <summary>One whole message.</summary>
    Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel);

    /// <summary>Waits for at least one byte. The buffer holds at least two.</summary>
    Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel);

    /// <summary>Puts the terminator after the last bytes of a reply, unless they end with it.</summary>
    /// <returns>How many bytes the buffer then holds.</returns>
    static int Terminate(Span<byte> buffer, int count, char terminator)
    {
        if (count > 0 && buffer[count - 1] == terminator)
        {
            return count;
        }

        buffer[count] = (byte)terminator;
        return count + 1;
    }
}
