using Microsoft.Playwright;

namespace TestStation.Station.Tests;

/// <summary>The system's own Chromium: from the variable CHROMIUM, or else from the PATH.</summary>
internal static class Chromium
{
    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) => playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? (
            from name in new[] { "chromium", "chromium-browser", "google-chrome" }
            from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            select Path.Combine(folder, name)).First(File.Exists),
        Args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    });
}
