using System.Globalization;
using Serilog;
using Serilog.Events;

namespace TestStation.Application;

/// <summary>A file a day in the data folder, which several processes may write. It is made by its first entry.</summary>
internal static class StationLog
{
    private const string Layout = "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} {Level:u3} {Message:j}{NewLine}{Exception}";
    private const int LargestFileBytes = 10 << 20;
    private const int FilesKept = 30;

    public static ILogger In(DataFolder folder) =>
        new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error)
            .WriteTo.File(
                Path.Combine(folder.Path, "logs", "teststation-.log"),
                outputTemplate: Layout,
                formatProvider: CultureInfo.InvariantCulture,
                shared: true,
                rollingInterval: RollingInterval.Day,
                fileSizeLimitBytes: LargestFileBytes,
                rollOnFileSizeLimit: true,
                retainedFileCountLimit: FilesKept
            )
            .CreateLogger();
}
