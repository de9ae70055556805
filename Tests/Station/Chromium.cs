using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace TestStation.Station.Tests;

/// <summary>The system's own Chromium: from the variable CHROMIUM, or else from the PATH.</summary>
internal static class Chromium
{
    /// <summary>Only the violations are brought back; axe's own runner spends seconds on all that passed.</summary>
    private const string FindViolations = """
        async () => {
          const found = await axe.run({ resultTypes: ['violations'], preload: false });
          return found.violations.map(violation => `${violation.id}: ${violation.nodes[0].html}`);
        }
        """;

    private static readonly string[] ProgramNames =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
    ];

    private static readonly string[] Arguments =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright)
    {
        var program = Environment.GetEnvironmentVariable("CHROMIUM") ?? FindOnPath();
        return playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Arguments });
    }

    /// <summary>What axe, the accessibility checker, finds wrong with a page.</summary>
    public static async Task<string[]> AxeViolationsAsync(IPage page)
    {
        var hasAxe = await page.EvaluateAsync<bool>("'axe' in window");
        if (!hasAxe)
        {
            await page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        }

        return await page.EvaluateAsync<string[]>(FindViolations);
    }

    private static string FindOnPath()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var candidates = ProgramNames.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        return candidates.First(File.Exists);
    }
}
