using System.Diagnostics;
using System.Text.Json.Nodes;
using TestStation.Station;

namespace TestStation.Support;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public string this[string key] => Json[key]!.ToString();
}

/// <summary>The command line, in this process or in one of its own.</summary>
internal static class Command
{
    public static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var exitCode = await Cli.RunAsync(
            arguments,
            new Streams(TextReader.Null, TextWriter.Synchronized(output), TextWriter.Synchronized(error)),
            CancellationToken.None
        );
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    public static async Task SignalAsync(Process process, string signal)
    {
        await Tool.RunAsync("sh", "-c", $"kill -{signal} {process.Id} || true");
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
    }

    /// <summary>A shell starts background jobs with SIGINT ignored, which their children would inherit.</summary>
    public static Process Start(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("env", ["--default-signal=INT", "dotnet", typeof(Cli).Assembly.Location, .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
}
