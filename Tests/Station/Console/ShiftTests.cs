using System.Text.Json;
using Microsoft.Playwright;
using TestStation.Records;
using TestStation.Simulator;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

/// <summary>An operator's shift, by keyboard and scanner alone.</summary>
public class ShiftTests : ConsoleFixture
{
    private async Task BeginAsync(string language = "en", string settings = "", params string[] arguments)
    {
        Database.Lots.Open(new("L2412", 150, "Startek", Simulated: true), Parts.Recipe());
        await ServeAsync(settings, arguments);
        await SignInAsync(Served.Badge, language);
        await Expect(Page.Locator("#scan")).ToBeFocusedAsync();
        await TypeAsync("l2412\n");
        await SeeAsync("#progress", "32");
    }

    private async Task ChooseAsync(Fault fault)
    {
        await TabToAsync("#fault");
        while (await Page.InputValueAsync("#fault") != fault.Name())
        {
            await Page.Keyboard.PressAsync("ArrowDown");
        }
    }

    /// <summary>The three visual checks, then the question about defects.</summary>
    private async Task AnswerAllAsync(int count = 4)
    {
        for (var i = 0; i < count; i++)
        {
            await AnswerAsync();
        }
    }

    private async Task EndsAsAsync(string verdict, string serial)
    {
        await SeeAsync($"#stage.{verdict} .serial", serial);
        await Expect(Page.Locator("#power.off")).ToBeVisibleAsync();
        await Expect(Page.Locator("#scan")).ToBeFocusedAsync();
    }

    [Test]
    public async Task A_shift_is_played_by_keyboard([Values("en", "zh-CN")] string language)
    {
        Task SaysAsync(string selector, string english, string chinese) =>
            SeeAsync(selector, language == "en" ? english : chinese);
        await BeginAsync(language);
        await LookAsync("ready");

        await TypeAsync("SN000101\n");
        await SaysAsync("#question", "components on the flex", "元件是否齐全");
        await SaysAsync("#power", "do not unplug", "请勿拔下");
        await SeeAsync("#steps", "mA");
        await LookAsync("question");
        await AnswerAsync("y\n");
        await AnswerAllAsync(3);
        await EndsAsAsync("pass", "SN000101");
        await SaysAsync("#advice", "PASS bin", "良品箱");
        await SaysAsync("#progress", "1 of 32", "1 / 32");
        Assert.That((await Page.EvaluateAsync<int[]>("tones"))[^2..], Is.EqualTo(new[] { 880, 1320 }));
        await LookAsync("pass");

        await ChooseAsync(Fault.CloseSpots);
        await TypeAsync("]C0SN000102\t");
        await AnswerAllAsync();
        await EndsAsAsync("fail", "SN000102");
        await SaysAsync("#why", "are 4.1 mm apart; 6 mm required", "相距 4.1 mm");
        await SeeAsync("#yield", "50 %");
        await Expect(Page.Locator("#stage .mark.fail")).ToHaveCountAsync(2);
        await LookAsync("fail");

        await ChooseAsync(Fault.Dust);
        await Page.Keyboard.PressAsync("Shift+Tab");
        await TypeAsync("SＮ０００１０３\n");
        await SaysAsync("#question", "could hide a defect", "可能遮挡缺陷");
        await LookAsync("dust");
        await AnswerAllAsync(5);
        await EndsAsAsync("pass", "SN000103");
        Assert.That(
            Database.Runs.Find(Database.Runs.List(new("SN000103")).Single().Id)!.Result.Remarks.InEnglish(),
            Has.One.StartsWith("The glass was wiped")
        );

        await TypeAsync("SN000104\n");
        await Expect(Page.Locator("#steps .running")).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("Escape");
        await EndsAsAsync("aborted", "SN000104");
        await LookAsync("stopped");

        await TypeAsync("SN000104\n");
        await Expect(Page.Locator("#steps .running")).ToBeVisibleAsync();
        await Page.ReloadAsync();
        await AnswerAllAsync(3);
        await Expect(Page.Locator("[data-key=F4]")).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("F4");
        await Expect(Page.Locator("#defect select")).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("End");
        await Expect(Page.Locator("[name=depth]")).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("F2");
        await TypeAsync("\t3,5\t0.4\t0.2");
        await LookAsync("chip");
        await TypeAsync("\n");
        await Page.Locator("#entered").WaitForAsync();
        await Page.ReloadAsync();
        await SeeAsync("#entered", "3.5 mm");
        await AnswerAsync();
        await EndsAsAsync("fail", "SN000104");
        await SaysAsync("#why", "chip of 3.5 × 0.4 mm and 0.2 mm deep", "3.5 × 0.4 mm");

        await TypeAsync("SN000102\n");
        await SaysAsync("#notice", "has been tested already: fail", "已测试过：不合格");
        await LookAsync("held");
        await AnswerAllAsync(5);
        await EndsAsAsync("review", "SN000102");
        await SaysAsync("#advice", "passed now, but not its first test", "首次测试未通过");
        await LookAsync("hold");
        await TypeAsync("B9999\n");
        await SaysAsync("#notice", "does not look like this lot's serials", "格式不同");
        await SaysAsync("#progress", "4 of 32", "4 / 32");

        await ChooseAsync(Fault.MeterOverload);
        await TypeAsync("SN000105\n");
        await EndsAsAsync("error", "SN000105");
        await LookAsync("error");

        Assert.That(
            Database.Runs.List().Select(run => $"{run.Serial[^1]} {run.Verdict.Name()} {run.Operator} {run.Lot}"),
            Is.EqualTo(
                "1 pass,2 fail,3 pass,4 aborted,4 fail,2 pass,5 error".Split(',').Select(run => $"{run} Olga L2412")
            )
        );
        Assert.That(
            Database.Trail.Latest(2).Select(entry => $"{entry.By} {entry.Action} {entry.Subject}"),
            Is.EqualTo(new[] { "Olga tested-anyway SN000102", "Olga stopped SN000104" })
        );
    }

    [Test]
    public async Task A_wrong_scan_starts_nothing_and_clears_the_last_verdict()
    {
        Database.Runs.Finish(
            Database.Runs.Begin(new("OTHER1"), Parts.Recipe(Parts.Bare), simulated: true),
            Results.Pass
        );
        Staff.Save(Database, "Omar", [Role.Operator], null, "OP-1002");
        await BeginAsync(settings: """ "console": { "scannerPrefix": "~~" } """);
        await Console.TestAsync(
            new
            {
                serial = "SN1",
                lot = "L2412",
                fault = "short",
            }
        );
        await Console.TestAsync(
            new
            {
                serial = "SN9",
                part = Parts.Small,
                fault = "short",
            }
        );
        await EndsAsAsync("fail", "SN9");
        await Expect(Page.Locator("#job")).ToHaveValueAsync("lot:L2412");
        foreach (
            var (scan, why) in new[]
            {
                ("<img src=x onerror=alert(1)>", "'<img src=x onerror=alert(1)>' is not a serial number"),
                ($"{Parts.Touch}-77", $"is a {Parts.Touch}, and"),
                (Parts.Small, "is a part number"),
                ("~~OTHER1", $"OTHER1 is on record as a {Parts.Bare}"),
                ("sn1", "Caps Lock"),
            }
        )
        {
            await Page.Mouse.ClickAsync(400, 300);
            await TypeAsync($"{scan}\n");
            await SeeAsync("#notice", why);
            await Expect(Page.Locator("#verdict")).ToHaveCountAsync(0);
        }

        // An input method holds the text, and takes the Enter for itself.
        var browser = await Page.Context.NewCDPSessionAsync(Page);
        await browser.SendAsync(
            "Input.imeSetComposition",
            new()
            {
                ["text"] = "ＳＮ１",
                ["selectionStart"] = 3,
                ["selectionEnd"] = 3,
            }
        );
        await browser.SendAsync(
            "Input.dispatchKeyEvent",
            new()
            {
                ["type"] = "rawKeyDown",
                ["key"] = "Process",
                ["code"] = "Enter",
                ["windowsVirtualKeyCode"] = 229,
            }
        );
        await browser.SendAsync("Input.insertText", new() { ["text"] = "ＳＮ１" });
        await SeeAsync("#notice", "SN1 has been tested already");
        await AnswerAsync("F4");

        await TypeAsync("OP-1002\n");
        await SeeAsync("#who", "Omar");
        Assert.That(Database.Runs.List(), Has.Count.EqualTo(3));
    }

    [Test]
    public async Task Two_pages_agree_and_closing_both_leaves_no_power_on()
    {
        using var bench = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        await BeginAsync(
            "en",
            $$""" "bench": {{JsonSerializer.Serialize(bench.Settings, JsonFile.Options)}}, "console": { "unwatchedSeconds": 1 } """,
            "--no-history"
        );
        var (first, second) = (Page, await Page.Context.NewPageAsync());
        await second.GotoAsync("/test");
        await Expect(second.Locator("#progress")).ToContainTextAsync("32");
        await Task.WhenAll(first.Keyboard.TypeAsync("SN1\n"), second.Keyboard.TypeAsync("SN2\n"));
        await SeeAsync("#question", "components");
        await Expect(second.Locator(".serial")).ToHaveTextAsync(Database.Runs.List().Single().Serial);

        // A serial with a Y in it is no answer, and one key answers one question on both pages.
        await TypeAsync("SNY3\n");
        await SeeAsync("#stage .alert", "busy");
        await AnswerAsync();
        await Expect(second.Locator("#question")).ToContainTextAsync("outline");

        await first.CloseAsync();
        await Task.Delay(1500);
        Assert.That(bench.AnyOutputOn, Is.True);
        await second.CloseAsync();
        await Eventually.TrueAsync(() => Database.Runs.List().Single().FinishedAt is not null);
        Assert.That((bench.AnyOutputOn, Database.Runs.List().Single().Verdict), Is.EqualTo((false, Verdict.Aborted)));
    }

    [Test]
    public async Task Neither_a_stop_nor_a_restart_forgets_a_fault()
    {
        await BeginAsync();
        await ChooseAsync(Fault.Scratch);
        await TypeAsync("SN1\n");
        await SeeAsync("#question", "components");
        await Console.DisposeAsync();
        await SeeAsync("#components-reconnect-modal.lost", "No link to the station");
        Console = await Served.StartAsync(Data.Root, null, "--simulate", "--no-history", "--urls", Console.Url);
        await SeeAsync("#stage", "Pick or scan a lot");
        await TypeAsync("L2412\n");
        await SeeAsync("#stage", "Ready");
        await TypeAsync("SN1\n");
        await SeeAsync("#notice", "had shown a fault when its test was stopped");
    }

    [Test]
    public async Task The_touch_test_asks_whether_the_mark_was_touched()
    {
        await BeginAsync();
        Database.Lots.Open(new("T1", 8, Simulated: true), Parts.SmallTouch());
        await TypeAsync("T1\n");
        await SeeAsync("#steps", "touch points");
        await ChooseAsync(Fault.TouchDead);
        await TypeAsync("SN1\n");
        await SeeAsync("#question", "Did you touch the mark?");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Yes" }).ClickAsync();
        await SeeAsync("#question", "components");
        await AnswerAllAsync(6);
        await EndsAsAsync("fail", "SN1");
        await SeeAsync("#why", "Number of touches sensed is 0");
    }

    [Test]
    public async Task A_supply_that_cannot_be_reached_is_said_loudly()
    {
        using var bench = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        var reachable = false;
        using var supply = new Visa.LineServer(line =>
            reachable ? bench.Responders["supply"](line) : throw new IOException()
        );
        var settings = bench.Settings with
        {
            Instruments = new(bench.Settings.Instruments) { ["supply"] = supply.Resource },
        };
        await BeginAsync(
            "en",
            $""" "bench": {JsonSerializer.Serialize(settings, JsonFile.Options)} """,
            "--no-history"
        );
        await SeeAsync("#power", "DO NOT TOUCH");
        await LookAsync("do-not-touch");
        reachable = true;
        await SeeAsync("#power", "safe to unplug");
    }
}
