namespace Ivi.Visa;

// The types of VISA.NET that the station binds to, with only the members that it uses.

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
