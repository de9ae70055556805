using System.Text;

namespace Ivi.Visa;

/// <summary>
/// A made-up meter. Replies come a few bytes at a time, and end with END and no line feed. Members are explicit, as
/// vendors' are.
/// </summary>
internal sealed class MeterSession(int timeout) : IMessageBasedSession, IMessageBasedRawIO
{
    private const int LargestPiece = 5;
    private const int TimeoutStatus = unchecked((int)0xBFFF0015);

    private string unreadReply = "";

    // Vendors report a time-out in one of two ways, and this one changes between them with every write.
    private bool reportsTimeoutAsStatus;

    int IVisaSession.TimeoutMilliseconds
    {
        get => timeout;
        set => timeout = value;
    }

    IMessageBasedRawIO IMessageBasedSession.RawIO => this;

    void IMessageBasedSession.Clear() => unreadReply = "";

    void IMessageBasedRawIO.Write(byte[] buffer)
    {
        unreadReply = Encoding.ASCII.GetString(buffer) switch
        {
            "*IDN?\n" => "Stand-in,Meter,1,1.0",
            "SYST:ERR?\n" => "0",
            "TIMEOUT?\n" => $"{timeout}",
            "BLOCK?\n" => "#17a\nb\nc\nd",
            _ => "",
        };
        reportsTimeoutAsStatus = !reportsTimeoutAsStatus;
    }

    byte[] IMessageBasedRawIO.Read(long count, out ReadStatus readStatus)
    {
        if (unreadReply.Length == 0)
        {
            throw reportsTimeoutAsStatus ? new NativeVisaException(TimeoutStatus) : new IOTimeoutException();
        }

        var wanted = (int)Math.Min(count, LargestPiece);
        var piece = unreadReply[..Math.Min(wanted, unreadReply.Length)];
        unreadReply = unreadReply[piece.Length..];
        readStatus = unreadReply.Length == 0 ? ReadStatus.EndReceived : ReadStatus.MaximumCountReached;
        return Encoding.ASCII.GetBytes(piece);
    }

    void IDisposable.Dispose() => unreadReply = "";
}
