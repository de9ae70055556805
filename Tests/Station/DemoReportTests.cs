using Microsoft.Playwright;

namespace TestStation.Station.Tests;

/// <summary>Runs the demo, and reads its reports in a browser as a QA engineer would.</summary>
public class DemoReportTests : BrowserFixture
{
    // The active area of the demo's module.
    private const double WidthMm = 30.6;
    private const double HeightMm = 40.8;

    private Outcome demo = null!;

    [OneTimeSetUp]
    public async Task RunDemo() => demo = await RunAsync("demo");

    [SetUp]
    public Task OpenLotReport() => OpenAsync(demo);

    [Test]
    public async Task The_trend_gives_the_yield_and_charts_each_reading()
    {
        await OpenAsync(await RunAsync("trend", "--recipe", Parts.Small, "--simulate"));

        Assert.That(await FactAsync("Units"), Is.EqualTo("32"));
        Assert.That(await FactAsync("First-pass yield"), Is.EqualTo("84.4 %"));
        Assert.That(await TextAsync("#chart-luminance .breaches"), Does.Contain("beyond three sigma at 29"));
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task Regrading_lists_only_what_would_move_and_stores_nothing()
    {
        var loose = Data.Write(
            "loose.yaml",
            $"include: {Parts.Small}.yaml\nlimits: {{ luminance: {{ min: 100 cd/m2 }} }}"
        );

        Assert.That(await MovesUnderAsync(loose), Is.EqualTo(new[] { "fail pass" }));
        Assert.That(await MovesUnderAsync(Parts.Small), Is.Empty);

        var export = await RunAsync("export", Data["all.json"]);
        Assert.That(export["runs"], Is.EqualTo("32"));
    }

    [Test]
    public async Task The_lot_report_gives_the_disposition_the_plan_and_every_unit()
    {
        Assert.That(demo.ExitCode, Is.Zero);
        Assert.That(demo["disposition"], Is.EqualTo("rejected"));
        Assert.That(demo["units"], Is.EqualTo("32"));

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("REJECTED"));
        Assert.That(
            await Page.Locator("[data-class=major] td").AllInnerTextsAsync(),
            Is.EqualTo(new[] { "0.65", "normal", "F", "20", "0", "1", "20", "1", "✗ rejected" })
        );
        Assert.That(
            await Page.Locator("[data-class=minor] td").AllInnerTextsAsync(),
            Is.EqualTo(new[] { "1.5", "normal", "F", "32", "1", "2", "32", "4", "✗ rejected" })
        );
        Assert.That(await CountAsync("#units tbody tr.pass"), Is.EqualTo(27));
        Assert.That(
            await Page.Locator("#plan figcaption").First.InnerTextAsync(),
            Does.Contain("accepted 88 times in 100, and one with 10.9 % nonconforming")
        );
        Assert.That(await TextAsync("#draw p"), Does.Contain(string.Join(", ", demo.Json["draw"]!.AsArray())));
        Assert.That(await Page.Locator(".simulated").IsVisibleAsync(), Is.True);
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task A_unit_report_gives_the_verdict_why_and_a_crop_of_each_defect()
    {
        await OpenUnitAsync("mm apart");
        var cropWidths = await Page.Locator(".card img")
            .EvaluateAllAsync<int[]>("images => images.map(image => image.naturalWidth)");

        Assert.That(await TextAsync("#verdict"), Is.EqualTo("FAIL"));
        Assert.That(
            await TextAsync("#why"),
            Does.Contain("2 spots of 0.15–0.25 mm are 4.1 mm apart; 6 mm required, §7.1.4")
        );
        Assert.That(cropWidths, Has.Length.EqualTo(await CountAsync(".card")).And.All.Positive);
        Assert.That(
            await TextAsync("[data-name=supply-current]"),
            Does.Match(@"Supply current\s+[5-7](\.\d+)? mA\s+at most 12 mA\s+§5\.2")
        );
        Assert.That(await CountAsync("#luminance .point"), Is.EqualTo(9));
        Assert.That(await CountAsync("#luminance .allowed"), Is.EqualTo(4));
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task The_defect_map_is_to_scale()
    {
        const string CentresOfMarks = """
            marks => marks
                .map(mark => mark.getBoundingClientRect())
                .map(box => [box.x + box.width / 2, box.y + box.height / 2])
            """;
        await OpenUnitAsync("mm apart");

        var area = (await Page.Locator("#defects rect.zone-a").BoundingBoxAsync())!;
        var centres = await Page.Locator("#defects .mark.fail ellipse").EvaluateAllAsync<double[][]>(CentresOfMarks);
        var pixelsApart = double.Hypot(centres[0][0] - centres[1][0], centres[0][1] - centres[1][1]);

        Assert.That(area.Height / area.Width, Is.EqualTo(HeightMm / WidthMm).Within(0.01));
        Assert.That(pixelsApart * WidthMm / area.Width, Is.EqualTo(4.06).Within(0.05));
    }

    private Task OpenUnitAsync(string why) =>
        Page.Locator("#units tbody tr", new() { HasText = why }).GetByRole(AriaRole.Link).ClickAsync();

    private Task<string> TextAsync(string selector) => Page.Locator(selector).InnerTextAsync();

    private Task<int> CountAsync(string selector) => Page.Locator(selector).CountAsync();

    /// <summary>For each run whose verdict would move under the recipe: what it was, and what it would be.</summary>
    private async Task<List<string>> MovesUnderAsync(string recipe)
    {
        var outcome = await RunAsync("regrade", "--recipe", recipe, "--simulate");
        return [.. outcome.Json["moved"]!.AsArray().Select(run => $"{run!["was"]} {run["would"]}")];
    }
}
