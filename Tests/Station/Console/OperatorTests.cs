using System.Text.Json;
using Microsoft.Playwright;
using TestStation.Records;
using TestStation.Simulator;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

/// <summary>The operator's page when something goes wrong.</summary>
public class OperatorTests : OperatorFixture
{
    [Test]
    public async Task A_wrong_scan_starts_nothing_and_clears_the_last_verdict()
    {
        var ofOtherPart = Database.Runs.Begin(new("OTHER1"), Parts.Recipe(Parts.Bare), simulated: true);
        Database.Runs.Finish(ofOtherPart, Results.Pass);
        Staff.Save(Database, "Omar", [Role.Operator], badge: "OP-1002");
        await BeginShiftAsync(settings: """ "console": { "scannerPrefix": "~~" } """);
        await FailTwoModulesThroughTheApiAsync();

        await AssertScanIsRefusedAsync(Markup, $"'{Markup}' is not a serial number");
        await AssertScanIsRefusedAsync($"{Parts.Touch}-77", $"is a {Parts.Touch}, and");
        await AssertScanIsRefusedAsync(Parts.Small, "is a part number");
        await AssertScanIsRefusedAsync("~~OTHER1", $"OTHER1 is on record as a {Parts.Bare}");
        await AssertScanIsRefusedAsync("sn1", "sn1 has been tested already: fail");

        await ScanThroughAnInputMethodAsync("ＳＮ１");
        await SeeAsync("#notice", "SN1 has been tested already");
        await AnswerNoAsync();

        await ScanAsync("OP-1002");
        await SeeAsync("#who", "Omar");
        Assert.That(Database.Runs.List(), Has.Count.EqualTo(3));
    }

    [Test]
    public async Task Two_pages_agree_and_closing_both_leaves_no_power_on()
    {
        using var bench = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        var settings = $$""" "bench": {{ToJson(bench.Settings)}}, "console": { "unwatchedSeconds": 1 } """;
        await BeginShiftAsync(English, settings, "--no-history");
        var second = await Page.Context.NewPageAsync();
        await second.GotoAsync("/test");
        await Expect(second.Locator("#progress")).ToContainTextAsync("32");

        await TwoScansAtOnceStartOneRunAsync(second);
        await OneKeyAnswersOneQuestionOnBothPagesAsync(second);

        // The wait is longer than a run may go unwatched.
        await Page.CloseAsync();
        await Task.Delay(1500);
        Assert.That(bench.AnyOutputOn, Is.True);

        await second.CloseAsync();
        await Eventually.TrueAsync(() => Database.Runs.List().Single().FinishedAt is not null);
        Assert.That(bench.AnyOutputOn, Is.False);
        Assert.That(Database.Runs.List().Single().Verdict, Is.EqualTo(Verdict.Aborted));
    }

    [Test]
    public async Task Neither_a_stop_nor_a_restart_forgets_a_fault()
    {
        await BeginShiftAsync();
        await ChooseFaultAsync(Fault.Scratch);
        await ScanAsync("SN1");
        await SeeAsync("#question", "components");

        await Console.DisposeAsync();
        await SeeAsync("#components-reconnect-modal.lost", "No link to the station");
        Console = await Served.StartAsync(Data.Root, null, "--simulate", "--no-history", "--urls", Console.Url);

        await SeeAsync("#stage", "Pick or scan a lot");
        await ScanAsync(Lot);
        await SeeAsync("#stage", "Ready");
        await ScanAsync("SN1");
        await SeeAsync("#notice", "had shown a fault when its test was stopped");
    }

    [Test]
    public async Task The_touch_test_asks_whether_the_mark_was_touched()
    {
        await BeginShiftAsync();
        Database.Lots.Open(new("T1", 8, Simulated: true), Parts.SmallTouch());
        await ScanAsync("T1");
        await SeeAsync("#steps", "touch points");

        await ChooseFaultAsync(Fault.TouchDead);
        await ScanAsync("SN1");
        await SeeAsync("#question", "Did you touch the mark?");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Yes" }).ClickAsync();
        await SeeAsync("#question", "components");
        await AnswerYesAsync(times: 6);

        await EndsAsAsync("fail", "SN1");
        await SeeAsync("#why", "Number of touches sensed is 0");
    }

    [Test]
    public async Task A_supply_that_cannot_be_reached_is_said_loudly()
    {
        using var bench = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        var isReachable = false;
        using var supply = new Visa.LineServer(line =>
        {
            if (!isReachable)
            {
                throw new IOException();
            }

            return bench.Responders["supply"](line);
        });
        var settings = bench.Settings with
        {
            Instruments = new(bench.Settings.Instruments) { ["supply"] = supply.Resource },
        };

        await BeginShiftAsync(English, $""" "bench": {ToJson(settings)} """, "--no-history");
        await SeeAsync("#power", "DO NOT TOUCH");
        await LookAsync("do-not-touch");

        isReachable = true;
        await SeeAsync("#power", "safe to unplug");
    }

    private static string ToJson(object settings) => JsonSerializer.Serialize(settings, JsonFile.Options);

    /// <summary>The page shows these runs, and keeps its own lot although the second is outside it.</summary>
    private async Task FailTwoModulesThroughTheApiAsync()
    {
        var inTheLot = new
        {
            serial = "SN1",
            lot = Lot,
            fault = "short",
        };
        var outsideTheLot = new
        {
            serial = "SN9",
            part = Parts.Small,
            fault = "short",
        };
        await Console.TestAsync(inTheLot);
        await Console.TestAsync(outsideTheLot);

        await EndsAsAsync("fail", "SN9");
        await Expect(Page.Locator("#job")).ToHaveValueAsync($"lot:{Lot}");
    }

    private async Task AssertScanIsRefusedAsync(string code, string why)
    {
        // A stray click on the stage must not take the scan away from its field.
        await Page.Mouse.ClickAsync(400, 300);
        await ScanAsync(code);

        await SeeAsync("#notice", why);
        await Expect(Page.Locator("#verdict")).ToHaveCountAsync(0);
    }

    /// <summary>An input method holds the text, and takes the Enter for itself.</summary>
    private async Task ScanThroughAnInputMethodAsync(string text)
    {
        var composition = new Dictionary<string, object>
        {
            ["text"] = text,
            ["selectionStart"] = text.Length,
            ["selectionEnd"] = text.Length,
        };
        var takenEnter = new Dictionary<string, object>
        {
            ["type"] = "rawKeyDown",
            ["key"] = "Process",
            ["code"] = "Enter",
            ["windowsVirtualKeyCode"] = 229, // VK_PROCESSKEY
        };

        var devTools = await Page.Context.NewCDPSessionAsync(Page);
        await devTools.SendAsync("Input.imeSetComposition", composition);
        await devTools.SendAsync("Input.dispatchKeyEvent", takenEnter);
        await devTools.SendAsync("Input.insertText", new() { ["text"] = text });
    }

    private async Task TwoScansAtOnceStartOneRunAsync(IPage second)
    {
        await Task.WhenAll(Page.Keyboard.TypeAsync("SN1\n"), second.Keyboard.TypeAsync("SN2\n"));

        await SeeAsync("#question", "components");
        await Expect(second.Locator(".serial")).ToHaveTextAsync(Database.Runs.List().Single().Serial);
    }

    private async Task OneKeyAnswersOneQuestionOnBothPagesAsync(IPage second)
    {
        // A serial with a Y in it is no answer.
        await ScanAsync("SNY3");
        await SeeAsync("#stage .alert", "busy");

        await AnswerYesAsync();
        await Expect(second.Locator("#question")).ToContainTextAsync("outline");
    }
}
