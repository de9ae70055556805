using System.Reflection;

namespace TestStation.Visa;

/// <summary>
/// VISA.NET, bound by reflection: its package may not be passed on, and does nothing without a vendor's install.
/// </summary>
internal sealed class IviAssembly(Assembly assembly)
{
    // Of the assembly and of its namespace.
    private const string Name = "Ivi.Visa";

    /// <param name="library">Without it, the usual places are searched.</param>
    /// <returns>None, if VISA.NET is not there.</returns>
    public static IviAssembly? TryLoad(string? library)
    {
        var path = library ?? FindBesideStation() ?? FindInstalled();
        if (path is null)
        {
            return null;
        }

        try
        {
            var isVisaNet = AssemblyName.GetAssemblyName(path).Name == Name;
            return isVisaNet ? new IviAssembly(Assembly.LoadFrom(path)) : null;
        }
        catch (Exception e) when (e is BadImageFormatException or IOException or ArgumentException)
        {
            // Not a .NET assembly, so perhaps the C library.
            return null;
        }
    }

    public Type FindType(string name) => assembly.GetType($"{Name}.{name}") ?? throw VendorErrors.VisaNetLacks(name);

    /// <param name="type">An interface rather than the target's class, since vendors implement them explicitly.</param>
    /// <param name="target">None for a static method.</param>
    public object? Call(string type, object? target, string method, Type[] signature, params object?[] arguments)
    {
        var found = FindType(type).GetMethod(method, signature) ?? throw VendorErrors.VisaNetLacks($"{type}.{method}");
        try
        {
            return found.Invoke(target, arguments);
        }
        catch (TargetInvocationException e) when (e.InnerException is { } cause)
        {
            throw IsTimeout(cause) ? new TimeoutException() : VendorErrors.VisaNetSays(cause);
        }
        catch (TargetException e)
        {
            throw VendorErrors.NotMessageBased(e);
        }
    }

    /// <summary>Vendors report one either by its own exception, or by the status code of the C library.</summary>
    private static bool IsTimeout(Exception error)
    {
        var type = error.GetType();
        if (type.Name == "IOTimeoutException")
        {
            return true;
        }

        var status = type.GetProperty("ErrorCode")?.GetValue(error);
        return status is VisaStatus.Timeout;
    }

    private static string? FindBesideStation() => FindIn(AppContext.BaseDirectory, new EnumerationOptions());

    private static string? FindInstalled()
    {
        if (!OperatingSystem.IsWindows())
        {
            return null;
        }

        var programFiles = Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles);
        var folder = Path.Combine(programFiles, "IVI Foundation", "VISA");
        return FindIn(folder, new EnumerationOptions { RecurseSubdirectories = true });
    }

    /// <summary>Of several versions, the one whose path sorts last.</summary>
    private static string? FindIn(string folder, EnumerationOptions options)
    {
        if (!Directory.Exists(folder))
        {
            return null;
        }

        return Directory.GetFiles(folder, Name + ".dll", options).Max(StringComparer.Ordinal);
    }
}
