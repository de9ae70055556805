using System.Reflection;

namespace TestStation.Visa;

/// <summary>VISA.NET, bound by reflection: its package may not be passed on, and does nothing without a vendor's install.</summary>
internal sealed class IviSession : IVendorSession
{
    private const string Name = "Ivi.Visa";
    private const int TimeoutCode = unchecked((int)0xBFFF0015);
    private readonly Assembly assembly;
    private readonly object session,
        rawIo;

    private IviSession(Assembly assembly, string resource, int timeoutMs)
    {
        this.assembly = assembly;
        session = Call(
            "GlobalResourceManager",
            null,
            "Open",
            [typeof(string), TypeOf("AccessModes"), typeof(int)],
            resource,
            Enum.Parse(TypeOf("AccessModes"), "None"),
            timeoutMs
        )!;
        try
        {
            SetTimeout(timeoutMs);
            rawIo = Call("IMessageBasedSession", session, "get_RawIO", [])!;
            Call("IMessageBasedSession", session, "Clear", []);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <returns>None, if VISA.NET is not there.</returns>
    public static IviSession? TryOpen(string? library, string resource, int timeoutMs) =>
        Load(library) is { } assembly ? new IviSession(assembly, resource, timeoutMs) : null;

    public void SetTimeout(int milliseconds) =>
        Call("IVisaSession", session, "set_TimeoutMilliseconds", [typeof(int)], milliseconds);

    public void Write(byte[] message) => Call("IMessageBasedRawIO", rawIo, "Write", [typeof(byte[])], message);

    public (byte[] Data, bool End) Read(int most)
    {
        object?[] arguments = [(long)most, null];
        var data = (byte[])
            Call("IMessageBasedRawIO", rawIo, "Read", [typeof(long), TypeOf("ReadStatus").MakeByRefType()], arguments)!;
        return (data, $"{arguments[1]}" == "EndReceived");
    }

    public void Dispose() => (session as IDisposable)?.Dispose();

    private static Assembly? Load(string? library)
    {
        var installed = Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles),
            "IVI Foundation",
            "VISA"
        );
        var path = library
            ?? new[] { AppContext.BaseDirectory, OperatingSystem.IsWindows() ? installed : "" }
                .Where(Directory.Exists)
                .SelectMany(folder =>
                    Directory
                        .GetFiles(
                            folder,
                            Name + ".dll",
                            new EnumerationOptions { RecurseSubdirectories = folder == installed }
                        )
                        .OrderDescending(StringComparer.Ordinal)
                )
                .FirstOrDefault();
        try
        {
            return path is not null && AssemblyName.GetAssemblyName(path).Name == Name ? Assembly.LoadFrom(path) : null;
        }
        catch (Exception e) when (e is BadImageFormatException or IOException or ArgumentException)
        {
            // Not a .NET assembly, so perhaps the C library.
            return null;
        }
    }

    private Type TypeOf(string name) =>
        assembly.GetType($"{Name}.{name}") ?? throw new IOException($"this VISA.NET has no {name}; update it");

    // Through the interfaces, since vendors implement them explicitly.
    private object? Call(string type, object? target, string method, Type[] signature, params object?[] arguments)
    {
        try
        {
            return (
                TypeOf(type).GetMethod(method, signature)
                ?? throw new IOException($"this VISA.NET has no {type}.{method}; update it")
            ).Invoke(target, arguments);
        }
        catch (TargetInvocationException e) when (e.InnerException is { } cause)
        {
            throw cause.GetType().Name == "IOTimeoutException"
            || cause.GetType().GetProperty("ErrorCode")?.GetValue(cause) is TimeoutCode
                ? new TimeoutException()
                : new IOException($"VISA.NET says: {cause.Message}", cause);
        }
        catch (TargetException e)
        {
            throw new IOException("it is not a message-based instrument", e);
        }
    }
}
