using System.Text;

namespace Ivi.Visa;

public enum AccessModes
{
    None,
    ExclusiveLock,
    LoadConfig,
}

public enum ReadStatus
{
    Unknown,
    EndReceived,
    TerminationCharacterEncountered,
    MaximumCountReached,
}

public interface IVisaSession : IDisposable
{
    int TimeoutMilliseconds { get; set; }
}

public interface IMessageBasedRawIO
{
    void Write(byte[] buffer);

    byte[] Read(long count, out ReadStatus readStatus);
}

public interface IMessageBasedSession : IVisaSession
{
    IMessageBasedRawIO RawIO { get; }

    void Clear();
}

public sealed class IOTimeoutException : Exception;

public sealed class NativeVisaException(int errorCode) : Exception($"status 0x{errorCode:X8}")
{
    public int ErrorCode => errorCode;
}

public static class GlobalResourceManager
{
    public static IVisaSession Open(string resourceName, AccessModes accessModes, int timeoutMilliseconds) =>
        resourceName.Contains("::9::") || accessModes != AccessModes.None
            ? throw new NativeVisaException(unchecked((int)0xBFFF0011))
            : new Session(timeoutMilliseconds);

    /// <summary>Replies come five bytes at a time, and end with END and no line feed. Members are explicit, as vendors' are.</summary>
    private sealed class Session(int timeout) : IMessageBasedSession, IMessageBasedRawIO
    {
        private string reply = "";
        private bool asNative;

        int IVisaSession.TimeoutMilliseconds
        {
            get => timeout;
            set => timeout = value;
        }

        IMessageBasedRawIO IMessageBasedSession.RawIO => this;

        void IMessageBasedSession.Clear() => reply = "";

        void IMessageBasedRawIO.Write(byte[] buffer) =>
            (reply, asNative) = (
                Encoding.ASCII.GetString(buffer) switch
                {
                    "*IDN?\n" => "Stand-in,Meter,1,1.0",
                    "SYST:ERR?\n" => "0",
                    "TIMEOUT?\n" => $"{timeout}",
                    "BLOCK?\n" => "#17a\nb\nc\nd",
                    _ => "",
                },
                !asNative
            );

        byte[] IMessageBasedRawIO.Read(long count, out ReadStatus readStatus)
        {
            var piece =
                reply.Length > 0
                    ? reply[..(int)Math.Min(Math.Min(5, count), reply.Length)]
                    : throw (asNative ? new NativeVisaException(unchecked((int)0xBFFF0015)) : new IOTimeoutException());
            reply = reply[piece.Length..];
            readStatus = reply.Length == 0 ? ReadStatus.EndReceived : ReadStatus.MaximumCountReached;
            return Encoding.ASCII.GetBytes(piece);
        }

        void IDisposable.Dispose() => reply = "";
    }
}
