namespace TestStation.Visa;

/// <summary>A session of VISA.NET.</summary>
internal sealed class IviSession : IVendorSession
{
    private const string SessionInterface = "IVisaSession";
    private const string MessageBasedInterface = "IMessageBasedSession";
    private const string RawIoInterface = "IMessageBasedRawIO";

    private readonly IviAssembly visa;
    private readonly object session;
    private readonly object rawIo;

    private IviSession(IviAssembly visa, string resource, int timeoutMs)
    {
        this.visa = visa;
        session = Open(resource, timeoutMs);
        try
        {
            SetTimeout(timeoutMs);
            rawIo = visa.Call(MessageBasedInterface, session, "get_RawIO", [])!;
            visa.Call(MessageBasedInterface, session, "Clear", []);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <returns>None, if VISA.NET is not there.</returns>
    public static IviSession? TryOpen(string? library, string resource, int timeoutMs)
    {
        var visa = IviAssembly.TryLoad(library);
        return visa is null ? null : new IviSession(visa, resource, timeoutMs);
    }

    public void SetTimeout(int milliseconds) =>
        visa.Call(SessionInterface, session, "set_TimeoutMilliseconds", [typeof(int)], milliseconds);

    public void Write(byte[] message) => visa.Call(RawIoInterface, rawIo, "Write", [typeof(byte[])], message);

    public ReplyPiece Read(int maxCount)
    {
        // byte[] Read(long count, out ReadStatus readStatus)
        Type[] signature = [typeof(long), visa.FindType("ReadStatus").MakeByRefType()];
        object?[] arguments = [(long)maxCount, null];
        var data = (byte[])visa.Call(RawIoInterface, rawIo, "Read", signature, arguments)!;
        var readStatus = arguments[1]?.ToString();
        return new ReplyPiece(data, IsEnd: readStatus == "EndReceived");
    }

    public void Dispose() => (session as IDisposable)?.Dispose();

    private object Open(string resource, int timeoutMs)
    {
        var accessModes = visa.FindType("AccessModes");
        var withoutLock = Enum.Parse(accessModes, "None");
        Type[] signature = [typeof(string), accessModes, typeof(int)];
        return visa.Call("GlobalResourceManager", target: null, "Open", signature, resource, withoutLock, timeoutMs)!;
    }
}
