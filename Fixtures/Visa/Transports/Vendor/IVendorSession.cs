namespace TestStation.Visa;

/// <summary>A session of a vendor's VISA. Its calls block; a time-out is a <see cref="TimeoutException"/>.</summary>
internal interface IVendorSession : IDisposable
{
    void SetTimeout(int milliseconds);

    void Write(byte[] message);

    ReplyPiece Read(int maxCount);
}

/// <param name="IsEnd">The instrument signalled END with it.</param>
internal readonly record struct ReplyPiece(byte[] Data, bool IsEnd);
