using Microsoft.Playwright;

namespace TestStation.Station.Tests;

/// <summary>Runs the demo, and reads its reports in a browser as a QA engineer would.</summary>
public class DemoReportTests : BrowserFixture
{
    private Outcome demo = null!;

    [OneTimeSetUp]
    public async Task RunDemo() => demo = await RunAsync("demo");

    [SetUp]
    public Task OpenLotReport() => OpenAsync(demo);

    private Task OpenUnitAsync(string why) =>
        Page.Locator("#units tbody tr", new() { HasText = why }).GetByRole(AriaRole.Link).ClickAsync();

    [Test]
    public async Task The_trend_gives_the_yield_and_charts_each_reading()
    {
        await OpenAsync(await RunAsync("trend", "--recipe", Parts.Small, "--simulate"));
        Assert.That((await FactAsync("Units"), await FactAsync("First-pass yield")), Is.EqualTo(("32", "84.4 %")));
        Assert.That(
            await Page.Locator("#chart-luminance .breaches").InnerTextAsync(),
            Does.Contain("beyond three sigma at 29")
        );
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task Regrading_lists_only_what_would_move_and_stores_nothing()
    {
        var loose = Data.Write(
            "loose.yaml",
            $"include: {Parts.Small}.yaml\nlimits: {{ luminance: {{ min: 100 cd/m2 }} }}"
        );
        var moved = (await RunAsync("regrade", "--recipe", loose, "--simulate")).Json["moved"]!.AsArray();
        Assert.That(moved.Select(run => $"{run!["was"]} {run["would"]}"), Is.EqualTo(new[] { "fail pass" }));
        Assert.That(
            (await RunAsync("regrade", "--recipe", Parts.Small, "--simulate")).Json["moved"]!.AsArray(),
            Is.Empty
        );
        Assert.That((await RunAsync("export", Data["all.json"]))["runs"], Is.EqualTo("32"));
    }

    [Test]
    public async Task The_lot_report_gives_the_disposition_the_plan_and_every_unit()
    {
        Assert.That((demo.ExitCode, demo["disposition"], demo["units"]), Is.EqualTo((0, "rejected", "32")));
        Assert.That(await Page.Locator("#verdict").InnerTextAsync(), Is.EqualTo("REJECTED"));
        Assert.That(
            await Page.Locator("[data-class=major] td").AllInnerTextsAsync(),
            Is.EqualTo(new[] { "0.65", "normal", "F", "20", "0", "1", "20", "1", "✗ rejected" })
        );
        Assert.That(
            await Page.Locator("[data-class=minor] td").AllInnerTextsAsync(),
            Is.EqualTo(new[] { "1.5", "normal", "F", "32", "1", "2", "32", "4", "✗ rejected" })
        );
        Assert.That(await Page.Locator("#units tbody tr.pass").CountAsync(), Is.EqualTo(27));
        Assert.That(
            await Page.Locator("#plan figcaption").First.InnerTextAsync(),
            Does.Contain("accepted 88 times in 100, and one with 10.9 % nonconforming")
        );
        Assert.That(
            await Page.Locator("#draw p").InnerTextAsync(),
            Does.Contain(string.Join(", ", demo.Json["draw"]!.AsArray()))
        );
        Assert.That(await Page.Locator(".simulated").IsVisibleAsync(), Is.True);
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task A_unit_report_gives_the_verdict_why_and_a_crop_of_each_defect()
    {
        await OpenUnitAsync("mm apart");
        Assert.That(await Page.Locator("#verdict").InnerTextAsync(), Is.EqualTo("FAIL"));
        Assert.That(
            await Page.Locator("#why").InnerTextAsync(),
            Does.Contain("2 spots of 0.15–0.25 mm are 4.1 mm apart; 6 mm required, §7.1.4")
        );
        Assert.That(
            await Page.Locator(".card img")
                .EvaluateAllAsync<int[]>("images => images.map(image => image.naturalWidth)"),
            Has.Length.EqualTo(await Page.Locator(".card").CountAsync()).And.All.Positive
        );
        Assert.That(
            await Page.Locator("[data-name=supply-current]").InnerTextAsync(),
            Does.Match(@"Supply current\s+[5-7](\.\d+)? mA\s+at most 12 mA\s+§5\.2")
        );
        Assert.That(await Page.Locator("#luminance .point").CountAsync(), Is.EqualTo(9));
        Assert.That(await Page.Locator("#luminance .allowed").CountAsync(), Is.EqualTo(4));
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task The_defect_map_is_to_scale()
    {
        await OpenUnitAsync("mm apart");
        var area = (await Page.Locator("#defects rect.zone-a").BoundingBoxAsync())!;
        var marks = await Page.Locator("#defects .mark.fail ellipse")
            .EvaluateAllAsync<double[][]>(
                "marks => marks.map(mark => mark.getBoundingClientRect()).map(box => [box.x + box.width / 2, box.y + box.height / 2])"
            );
        Assert.That(area.Height / area.Width, Is.EqualTo(40.8 / 30.6).Within(0.01));
        Assert.That(
            double.Hypot(marks[0][0] - marks[1][0], marks[0][1] - marks[1][1]) * 30.6 / area.Width,
            Is.EqualTo(4.06).Within(0.05)
        );
    }
}
