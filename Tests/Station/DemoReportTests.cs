using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace TestStation.Station.Tests;

/// <summary>Runs the demo, and reads its reports in a browser as a QA engineer would.</summary>
public class DemoReportTests
{
    private readonly List<string> requests = [];
    private Scratch data = null!;
    private Outcome demo = null!;
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;
    private IPage page = null!;

    [OneTimeSetUp]
    public async Task RunDemo()
    {
        data = new Scratch();
        demo = await Command.RunAsync("demo", "--data", data.Root, "--json");
        playwright = await Playwright.CreateAsync();
        browser = await Chromium.LaunchAsync(playwright);
        page = await browser.NewPageAsync();
        page.Request += (_, request) => requests.Add(request.Url);
    }

    [OneTimeTearDown]
    public async Task Close()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        data.Dispose();
    }

    [SetUp]
    public Task OpenLotReport() => page.GotoAsync(new Uri(demo["report"]).AbsoluteUri);

    private Task OpenUnitAsync(string why) => page.Locator("#units tbody tr", new() { HasText = why }).GetByRole(AriaRole.Link).ClickAsync();

    private async Task AssertAccessibleAndSelfContainedAsync()
    {
        Assert.That((await page.RunAxe()).Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"), Is.Empty);
        Assert.That(requests, Is.All.EndWith(".html"));
        Assert.That(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), Is.True);
    }

    [Test]
    public async Task The_lot_report_gives_the_disposition_the_plan_and_every_unit()
    {
        Assert.That((demo.ExitCode, demo["disposition"], demo["units"]), Is.EqualTo((0, "rejected", "32")));
        Assert.That(await page.Locator("#verdict").InnerTextAsync(), Is.EqualTo("REJECTED"));
        Assert.That(await page.Locator("[data-class=major] td").AllInnerTextsAsync(), Is.EqualTo(new[] { "0.65", "normal", "F", "20", "0", "1", "20", "1", "✗ rejected" }));
        Assert.That(await page.Locator("[data-class=minor] td").AllInnerTextsAsync(), Is.EqualTo(new[] { "1.5", "normal", "F", "32", "1", "2", "32", "4", "✗ rejected" }));
        Assert.That(await page.Locator("#units tbody tr.pass").CountAsync(), Is.EqualTo(27));
        Assert.That(await page.Locator(".simulated").IsVisibleAsync(), Is.True);
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task A_unit_report_gives_the_verdict_why_and_a_crop_of_each_defect()
    {
        await OpenUnitAsync("mm apart");
        Assert.That(await page.Locator("#verdict").InnerTextAsync(), Is.EqualTo("FAIL"));
        Assert.That(await page.Locator("#why").InnerTextAsync(), Does.Contain("2 spots of 0.15–0.25 mm are 4.1 mm apart; 6 mm required, §7.1.4"));
        Assert.That(await page.Locator(".card img").EvaluateAllAsync<int[]>("images => images.map(image => image.naturalWidth)"), Has.Length.EqualTo(await page.Locator(".card").CountAsync()).And.All.Positive);
        Assert.That(await page.Locator("[data-name=supply-current]").InnerTextAsync(), Does.Match(@"Supply current\s+[5-7](\.\d+)? mA\s+at most 12 mA\s+§5\.2"));
        Assert.That(await page.Locator("#luminance .point").CountAsync(), Is.EqualTo(9));
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task The_defect_map_is_to_scale()
    {
        await OpenUnitAsync("mm apart");
        var area = (await page.Locator("#defects rect.zone-a").BoundingBoxAsync())!;
        var marks = await page.Locator("#defects .mark.fail ellipse").EvaluateAllAsync<double[][]>("marks => marks.map(mark => mark.getBoundingClientRect()).map(box => [box.x + box.width / 2, box.y + box.height / 2])");
        Assert.That(area.Height / area.Width, Is.EqualTo(40.8 / 30.6).Within(0.01));
        Assert.That(double.Hypot(marks[0][0] - marks[1][0], marks[0][1] - marks[1][1]) * 30.6 / area.Width, Is.EqualTo(4.06).Within(0.05));
    }
}
