using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TestStation.Station.Tests;

/// <summary>Runs programs that keep their files in one folder, and leave no build server running.</summary>
internal sealed class Shell
{
    /// <summary>It only keeps a broken test from hanging.</summary>
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, string> variables;

    public Shell(Scratch scratch)
    {
        ToolFolder = scratch["tool"];
        variables = new Dictionary<string, string>
        {
            ["PATH"] = $"{ToolFolder}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}",
            ["TMPDIR"] = Directory.CreateDirectory(scratch["tmp"]).FullName,
            ["HOME"] = Directory.CreateDirectory(scratch["home"]).FullName,
            ["DOTNET_CLI_HOME"] = scratch["home"],
            ["NUGET_PACKAGES"] = scratch["home/packages"],
            ["DOTNET_ROOT"] = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory()),
            ["DOTNET_NOLOGO"] = "true",
            ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "true",
            ["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "true",
            ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
            ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false",
            ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
            ["MSBUILDDISABLENODEREUSE"] = "1",
            ["UseSharedCompilation"] = "false",
        };
    }

    /// <summary>It is first on the path.</summary>
    public string ToolFolder { get; }

    public async Task<Outcome> RunAsync(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        try
        {
            await process.WaitForExitAsync().WaitAsync(Deadline);
        }
        catch (TimeoutException)
        {
            process.Kill(entireProcessTree: true);
            throw;
        }

        return new Outcome(process.ExitCode, await output, await error);
    }

    /// <returns>Its standard output.</returns>
    public async Task<string> RequireAsync(string folder, string program, params string[] arguments)
    {
        var outcome = await RunAsync(folder, program, arguments);
        Assert.That(outcome.ExitCode, Is.Zero, outcome.Output + outcome.Error);
        return outcome.Output;
    }
}
