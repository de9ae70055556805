using System.Diagnostics;
using TestStation.Station;

namespace TestStation.Support;

/// <summary>The command line, in this process or in one of its own.</summary>
internal static class Command
{
    /// <summary>The file that <c>dotnet</c> is given to start the program.</summary>
    public static string Program => typeof(Cli).Assembly.Location;

    public static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var streams = new Streams(TextReader.Null, TextWriter.Synchronized(output), TextWriter.Synchronized(error));
        var exitCode = await Cli.RunAsync(arguments, streams, CancellationToken.None);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>
    /// Arguments as they would be typed: the line is split at its spaces, and what follows it is not.
    /// </summary>
    public static string[] Line(string line, params string[] whole) => [.. line.Split(' '), .. whole];

    public static Process Start(params string[] arguments)
    {
        // A shell starts background jobs with SIGINT ignored, which their children would inherit.
        var start = new ProcessStartInfo("env", ["--default-signal=INT", "dotnet", Program, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }

    /// <summary>Returns once the process has ended.</summary>
    public static async Task SignalAsync(Process process, string signal)
    {
        await SendSignalAsync(process, signal);
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));
    }

    /// <summary>Returns at once. It is no error if the process has ended already.</summary>
    public static Task SendSignalAsync(Process process, string signal) =>
        Tool.RunAsync("sh", "-c", $"kill -{signal} {process.Id} || true");

    /// <summary>The address that a started <c>serve</c> names in its first line.</summary>
    public static async Task<Uri> ReadAddressAsync(Process console)
    {
        var line = await console.StandardOutput.ReadLineAsync();
        var address = line!.Split(' ').First(word => word.StartsWith("http", StringComparison.Ordinal));
        return new Uri(address.TrimEnd('.'));
    }
}
