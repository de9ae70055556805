using Microsoft.Playwright;

namespace TestStation.Station.Tests;

/// <summary>A data folder, and a browser for its reports.</summary>
public abstract class BrowserFixture
{
    private readonly List<string> requests = [];
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    private protected Scratch Data { get; private set; } = null!;

    protected IPage Page { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task OpenBrowser()
    {
        Data = new Scratch();
        playwright = await Playwright.CreateAsync();
        browser = await Chromium.LaunchAsync(playwright);
        Page = await browser.NewPageAsync();
        Page.Request += (_, request) => requests.Add(request.Url);
    }

    [OneTimeTearDown]
    public async Task CloseBrowser()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        Data.Dispose();
    }

    private protected Task<Outcome> RunAsync(params string[] arguments) =>
        Command.RunAsync([.. arguments, "--data", Data.Root, "--json"]);

    /// <summary>Opens the report that a command wrote.</summary>
    private protected Task OpenAsync(Outcome outcome) => Page.GotoAsync(new Uri(outcome["report"]).AbsoluteUri);

    /// <summary>The value under a label in the list of facts that heads a report.</summary>
    protected Task<string> FactAsync(string name) =>
        Page.Locator($".facts div:has(dt:text-is('{name}')) dd").First.InnerTextAsync();

    protected async Task AssertAccessibleAndSelfContainedAsync()
    {
        Assert.That(await Chromium.AxeViolationsAsync(Page), Is.Empty);
        Assert.That(requests, Is.All.EndWith(".html"));

        var fitsTheWindow = await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth");
        Assert.That(fitsTheWindow, Is.True);
    }
}
