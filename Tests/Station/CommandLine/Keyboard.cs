using System.Diagnostics;
using System.Text;

namespace TestStation.Station.Tests;

/// <summary>The program in a terminal of its own, as a person has it.</summary>
internal sealed class Keyboard : IDisposable
{
    public const string Prompt = "[y/N]";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly StringBuilder screen = new();

    public Keyboard(params string[] arguments)
    {
        string[] words = ["dotnet", Command.Program, .. arguments];
        var line = string.Join(' ', words.Select(word => $"'{word}'"));
        var start = new ProcessStartInfo("script", ["--quiet", "--return", "--command", line, "/dev/null"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        start.Environment["TERM"] = "dumb";
        process = Process.Start(start)!;
    }

    /// <summary>All that has been read so far.</summary>
    public string Screen => screen.ToString();

    public async Task AwaitQuestionAsync()
    {
        while (!Screen.Contains(Prompt, StringComparison.Ordinal))
        {
            var line = await process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
            screen.AppendLine(line ?? throw new AssertionException($"Nothing was asked:\n{Screen}"));
        }
    }

    public Task TypeAsync(string answer) => process.StandardInput.WriteLineAsync(answer);

    /// <returns>The exit code.</returns>
    public async Task<int> AwaitEndAsync()
    {
        screen.Append(await process.StandardOutput.ReadToEndAsync().WaitAsync(Patience));
        await process.WaitForExitAsync().WaitAsync(Patience);
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}
