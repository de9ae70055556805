using Microsoft.Playwright;

namespace TestStation.Station.Tests;

/// <summary>The system's own Chromium: from the variable CHROMIUM, or else from the PATH.</summary>
internal static class Chromium
{
    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) =>
        playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM")
                    ?? (
                        from name in new[]
                        {
                            "chromium-headless-shell",
                            "chromium",
                            "chromium-browser",
                            "google-chrome",
                        }
                        from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
                        select Path.Combine(folder, name)
                    ).First(File.Exists),
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );

    /// <summary>Only the violations are brought back; the package's own runner spends seconds on carrying all that passed.</summary>
    public static async Task<string[]> AxeViolationsAsync(IPage page)
    {
        await (
            await page.EvaluateAsync<bool>("'axe' in window")
                ? Task.CompletedTask
                : page.EvaluateAsync(new Deque.AxeCore.Commons.BundledAxeScriptProvider().GetScript())
        );
        return await page.EvaluateAsync<string[]>(
            "axe.run({ resultTypes: ['violations'], preload: false }).then(found => found.violations.map(one => `${one.id}: ${one.nodes[0].html}`))"
        );
    }
}
