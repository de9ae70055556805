using TestStation.Simulator;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

/// <summary>An operator's shift, by keyboard and scanner alone.</summary>
public class ShiftTests : OperatorFixture
{
    private static readonly int[] PassTuneHertz = [880, 1320];

    [Test]
    public async Task A_shift_is_played_by_keyboard([Values(English, Chinese)] string language)
    {
        await BeginShiftAsync(language);
        await LookAsync("ready");

        await AGoodModulePassesAsync("SN000101");
        await TwoCloseSpotsFailAsync("SN000102");
        await ADustyModulePassesOnceWipedAsync("SN000103", typedAs: "SＮ０００１０３");
        await EscapeStopsARunAsync("SN000104");
        await AChipIsEnteredByHandAsync("SN000104");
        await AFailedModuleThatPassesIsHeldAsync("SN000102");
        await ASerialUnlikeTheLotsIsQueriedAsync("B9999");
        await AnOverloadedMeterIsAnErrorAsync("SN000105");

        AssertTheShiftIsOnRecord();
    }

    private async Task AGoodModulePassesAsync(string serial)
    {
        await ScanAsync(serial);
        await SeeAsync("#question", "components on the flex", "元件是否齐全");
        await SeeAsync("#power", "do not unplug", "请勿拔下");
        await SeeAsync("#steps", "mA");
        await LookAsync("question");

        await AnswerAsync(() => ScanAsync("y"));
        await AnswerYesAsync(UsualQuestions - 1);

        await EndsAsAsync("pass", serial);
        await SeeAsync("#advice", "PASS bin", "良品箱");
        await SeeAsync("#progress", "1 of 32", "1 / 32");
        var tones = await Page.EvaluateAsync<int[]>("tones");
        Assert.That(tones[^2..], Is.EqualTo(PassTuneHertz));
        await LookAsync("pass");
    }

    private async Task TwoCloseSpotsFailAsync(string serial)
    {
        await ChooseFaultAsync(Fault.CloseSpots);

        // This scanner sends its symbology's identifier first, and ends with Tab.
        await TypeAsync($"]C0{serial}\t");
        await AnswerYesAsync(UsualQuestions);

        await EndsAsAsync("fail", serial);
        await SeeAsync("#why", "are 4.1 mm apart; 6 mm required", "相距 4.1 mm");
        await SeeAsync("#yield", "50 %");
        await Expect(Page.Locator("#stage .mark.fail")).ToHaveCountAsync(2);
        await LookAsync("fail");
    }

    /// <param name="typedAs">In the full-width characters that a Chinese input method makes of a scan.</param>
    private async Task ADustyModulePassesOnceWipedAsync(string serial, string typedAs)
    {
        await ChooseFaultAsync(Fault.CoveringDust);
        await PressAsync("Shift+Tab");
        await ScanAsync(typedAs);
        await SeeAsync("#question", "could hide a defect", "可能遮挡缺陷");
        await LookAsync("dust");

        await AnswerYesAsync();
        await AnswerYesAsync(UsualQuestions);

        await EndsAsAsync("pass", serial);
        var run = Database.Runs.Find(Database.Runs.List(new(serial)).Single().Id)!;
        Assert.That(run.Result.Remarks.InEnglish(), Has.One.StartsWith("The glass was wiped"));
    }

    private async Task EscapeStopsARunAsync(string serial)
    {
        await ScanAsync(serial);
        await Expect(Page.Locator("#steps .running")).ToBeVisibleAsync();

        await PressAsync("Escape");

        await EndsAsAsync("aborted", serial);
        await LookAsync("stopped");
    }

    /// <summary>The page is loaded again twice on the way, and loses nothing.</summary>
    private async Task AChipIsEnteredByHandAsync(string serial)
    {
        await ScanAsync(serial);
        await Expect(Page.Locator("#steps .running")).ToBeVisibleAsync();
        await Page.ReloadAsync();
        await AnswerYesAsync(VisualChecks);

        await EnterAChipAsync();
        await Page.ReloadAsync();
        await SeeAsync("#entered", "3.5 mm");
        await AnswerYesAsync();

        await EndsAsAsync("fail", serial);
        await SeeAsync("#why", "chip of 3.5 × 0.4 mm and 0.2 mm deep", "3.5 × 0.4 mm");
    }

    private async Task EnterAChipAsync()
    {
        await Expect(Page.Locator("[data-key=F4]")).ToBeEnabledAsync();
        await PressAsync("F4");
        await Expect(Page.Locator("#defect select")).ToBeFocusedAsync();

        // The last kind in the list is a chip, which has a depth.
        await PressAsync("End");
        await Expect(Page.Locator("[name=depth]")).ToBeVisibleAsync();

        // While the form is open, F2 must not say that the module has no defect.
        await PressAsync("F2");
        await TypeAsync("\t3,5\t0.4\t0.2");
        await LookAsync("chip");

        await PressAsync("Enter");
        await Page.Locator("#entered").WaitForAsync();
    }

    private async Task AFailedModuleThatPassesIsHeldAsync(string serial)
    {
        await ScanAsync(serial);
        await SeeAsync("#notice", "has been tested already: fail", "已测试过：不合格");
        await LookAsync("held");

        await AnswerYesAsync();
        await AnswerYesAsync(UsualQuestions);

        await EndsAsAsync("review", serial);
        await SeeAsync("#advice", "passed now, but not an earlier test", "未通过");
        await LookAsync("hold");
    }

    private async Task ASerialUnlikeTheLotsIsQueriedAsync(string serial)
    {
        await ScanAsync(serial);

        await SeeAsync("#notice", "does not look like this lot's serials", "格式不同");
        await SeeAsync("#progress", "4 of 32", "4 / 32");
    }

    private async Task AnOverloadedMeterIsAnErrorAsync(string serial)
    {
        await ChooseFaultAsync(Fault.MeterOverload);
        await ScanAsync(serial);

        await EndsAsAsync("error", serial);
        await LookAsync("error");
    }

    private void AssertTheShiftIsOnRecord()
    {
        string[] expected =
        [
            "SN000101 pass",
            "SN000102 fail",
            "SN000103 pass",
            "SN000104 aborted",
            "SN000104 fail",
            "SN000102 pass",
            "SN000105 error",
        ];
        var runs = Database.Runs.List();
        Assert.That(runs.Select(run => $"{run.Serial} {run.Verdict.Name()}"), Is.EqualTo(expected));
        Assert.That(runs.Select(run => run.Operator), Is.All.EqualTo("Olga"));
        Assert.That(runs.Select(run => run.Lot), Is.All.EqualTo(Lot));

        var trail = Database.Trail.Latest(2).Select(entry => $"{entry.By} {entry.Action} {entry.Subject}");
        Assert.That(trail, Is.EqualTo(new[] { "Olga tested-anyway SN000102", "Olga stopped SN000104" }));
    }
}
