namespace TestStation.Visa;

/// <summary>Carries bytes to an instrument and back. A broken link is an <see cref="IOException"/>.</summary>
internal interface ITransport : IDisposable
{
    /// <summary>One whole message.</summary>
    Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel);

    /// <summary>Waits for at least one byte.</summary>
    Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel);

    /// <summary>Whether bytes, or the end of the link, are waiting although nothing was asked.</summary>
    bool HasUnread { get; }
}
