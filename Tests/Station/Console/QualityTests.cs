using Microsoft.Playwright;
using TestStation.Records;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

/// <summary>QA's and the engineer's pages.</summary>
public class QualityTests : ConsoleFixture
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private async Task FollowAsync(string selector)
    {
        await TabToAsync(selector);
        var before = Page.Url;
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page).Not.ToHaveURLAsync(before);
    }

    [Test]
    public async Task A_doubt_is_settled_and_its_lot_closed_by_keyboard([Values("en", "zh-CN")] string language)
    {
        Task SaysAsync(string selector, string english, string chinese) =>
            SeeAsync(selector, language == "en" ? english : chinese);
        await ServeAsync();
        await SignInAsync("Quinn", language);
        await FollowAsync("nav [href='/lots']");
        await TabToAsync("[name=lot]");
        await TypeAsync($"L2412\t2\t\tStartek\n");
        await Expect(Page.Locator("#disposition")).ToBeVisibleAsync();
        await Console.TestAsync(new { serial = "SN000201", lot = "L2412" });
        var id =
            $"{(await Console.TestAsync(new { serial = "SN000202", lot = "L2412", fault = "borderline-spot" }))["runId"]}";
        Assert.That($"{(await Console.GetAsync("/api/lots/L2412"))["reason"]}", Is.EqualTo("1 unit awaits review."));

        await FollowAsync("nav [href='/review']");
        await SeeAsync("#queue", "SN000202");
        await LookAsync("queue");
        await FollowAsync("#queue a");
        await Expect(Page.Locator(".crops img")).ToHaveCountAsync(7);
        await Expect(Page.Locator(".bands :is(.measured, .possible)")).ToHaveCountAsync(2);
        await SeeAsync(".scale >> nth=0", "0.5 mm");
        Assert.That(
            (await Page.Locator(".scale").First.BoundingBoxAsync())!.Width
                / (await Page.Locator(".crops img").First.BoundingBoxAsync())!.Width,
            Is.EqualTo(0.5 / 1.2).Within(0.005)
        );
        await Expect(Page.Locator("[value=confirm]")).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("ArrowRight");
        await TabToAsync("[name=length]");
        await TypeAsync("0.44\t0.41\t");
        await SaysAsync(".preview", "fail", "不合格");
        await LookAsync("review");
        await TypeAsync($"{Markup}\n");
        await SaysAsync("#standing", "fail", "不合格");
        await SaysAsync("#machine", "review", "待复判");
        await SeeAsync(".ruled", Markup);
        var run = await Console.GetAsync($"/api/runs/{id}");
        Assert.That(
            $"{run["machineVerdict"]} {run["verdict"]} {run["rulings"]![0]!["by"]} {run["defects"]![0]!["lengthMm"]}",
            Is.EqualTo("review fail Quinn 0.44")
        );

        await FollowAsync("nav [href='/lots']");
        await SeeAsync("#lots", "Startek");
        await LookAsync("lots");
        await FollowAsync("#lots a");
        await SaysAsync("#disposition", "rejected", "拒收");
        await LookAsync("lot");
        await TabToAsync("#close button");
        await TypeAsync("\n");
        await SeeAsync("#closed", "Quinn");
        Assert.That(
            Database.Lots.Get("L2412"),
            Has.Property("Disposition").EqualTo(Disposition.Rejected).And.Property("ClosedBy").EqualTo("Quinn")
        );

        await FollowAsync("[href^='/reports/lot']");
        await SaysAsync("#why", "1 of 2 units has a minor defect", "2 件中有 1 件存在轻微缺陷");
        await LookAsync("lot-report");
        await Page.GotoAsync("/runs");
        await TabToAsync("[name=serial]");
        await TypeAsync("n000202\n");
        await Expect(Page.Locator("#runs tbody tr")).ToHaveCountAsync(1);
        await LookAsync("runs");
        await TabToAsync("[href^='/export/csv']");
        var export = await File.ReadAllTextAsync(
            await (await Page.RunAndWaitForDownloadAsync(() => Page.Keyboard.PressAsync("Enter"))).PathAsync()
        );
        Assert.That(export, Does.Contain("SN000202").And.Not.Contain("SN000201"));
        await FollowAsync("#runs th a");
        await SeeAsync("#review", Markup);
        await Page.EvaluateAsync("document.querySelector('#review td:nth-child(4)').className = 'key'");
        await LookAsync("unit-report");
        await Page.GotoAsync("/trends");
        await SeeAsync(".facts >> nth=0", "50.0 %");
        await LookAsync("trends");
        await Page.GotoAsync("/trail");
        await SeeAsync("#trail", Markup);
        await LookAsync("trail");
    }

    [Test]
    public async Task Names_stay_text_through_a_void_and_a_concession()
    {
        var (lot, recipe) = ($"../{Markup}&a=%2F", Parts.With("serial: '.+'"));
        Database.Lots.Open(new(lot, 2, Markup, Simulated: true), recipe);
        void Store(string serial, RunResult result) =>
            Database.Runs.Finish(Database.Runs.Begin(new(serial, lot), recipe, simulated: true), result);
        Store(Markup, Results.Major);
        await ServeAsync();
        await SignInAsync("Quinn");
        await Page.GotoAsync("/lots");
        await Page.ClickAsync("#lots a");
        await SeeAsync("h1", lot);
        await Page.SelectOptionAsync("#void select", Markup);
        await Page.FillAsync("#void [name=reason]", Markup);
        await Page.ClickAsync("#void button");
        await SeeAsync("#units", $"voided");
        Store(Markup, Results.Minor);
        await Page.ReloadAsync();
        await Page.FillAsync("[name=concession]", Markup);
        await Page.GetByRole(AriaRole.Button, new() { Name = "Release on concession" }).ClickAsync();
        await SeeAsync("#disposition", "conceded");
        foreach (var path in new[] { "/runs", "/trail", $"/reports/lot?name={Uri.EscapeDataString(lot)}" })
        {
            await Page.GotoAsync(path);
            await SeeAsync("main", Markup);
            await Expect(Page.Locator("main img")).ToHaveCountAsync(0);
        }
    }

    [Test]
    public async Task An_engineer_checks_the_bench_calibrates_and_adds_people([Values("en", "zh-CN")] string language)
    {
        await ServeAsync();
        await VisitAsync(language);
        await LookAsync("sign-in");
        await SignInAsync("Eng", language);
        await Page.ClickAsync(".filters button.primary");
        await SeeAsync("#health", "E36312A");
        await Page.ClickAsync(".filters button >> nth=1");
        await SeeAsync("#calibrations", Parts.Small);
        foreach (var done in language == "en" ? ["now the golden unit", "reads as it did"] : Array.Empty<string>())
        {
            await Page.FillAsync("#golden input", "GOLD1");
            await Page.ClickAsync("#golden button");
            for (var answers = 0; answers < 4; answers++)
            {
                await AnswerAsync();
            }
            await SeeAsync("#done", done);
        }
        await LookAsync("bench");
        await Page.GotoAsync($"/recipes?part={Parts.Touch}");
        await SeeAsync("#assumptions", "limits.touch-error");
        await LookAsync("recipes");

        await Page.GotoAsync("/people");
        await TabToAsync("#person [name=name]");
        await TypeAsync("王芳\t ");
        await TabToAsync("#person [name=badge]");
        await TypeAsync("OP-7\n新员工\n");
        await SeeAsync("#people", "王芳");
        await Page.FillAsync("#program [name=name]", "ERP");
        await Page.FillAsync("#program [name=reason]", "报表");
        await Page.ClickAsync("#program button");
        Console.Api.DefaultRequestHeaders.Authorization = new("Bearer", await Page.InnerTextAsync("#token"));
        Assert.That($"{(await Console.GetAsync("/api/station"))["power"]}", Is.EqualTo("off"));
        await LookAsync("people");
        Assert.That(
            Database.Trail.Latest(3).Select(entry => $"{entry.By} {entry.Action} {entry.Explanation}"),
            Is.EqualTo(new[] { "Eng account-changed 报表", "Eng account-changed 新员工", "Eng calibrated " })
        );
    }

    [Test]
    public async Task A_newcomer_makes_the_first_account_and_finds_a_history()
    {
        Console = await Served.StartAsync(Data.Root, null, "--simulate");
        await VisitAsync();
        await LookAsync("first-account");
        await TypeAsync($"Nia\t{Served.Password}\t{Served.Password}\n");
        await SeeAsync("#progress", "0 of 32");
        await Eventually.TrueAsync(() => Database.Reviews.Queue().Count == 1);
        await Page.GotoAsync("/review");
        await SeeAsync("#queue", "SIM-0003");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Sign out" }).ClickAsync();
        await SeeAsync("h1", "Sign in");
    }
}
