using TestStation.Records;
using TestStation.Simulator;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

/// <summary>A hurried operator cannot lose a fault: it reaches the bin, QA, the reports and the API.</summary>
public class SeenFaultTests : OperatorFixture
{
    /// <summary>Answers in every way there is, in the instant that the next question is drawn.</summary>
    private const string AnswerTheNextQuestionAtOnce = """
        () => {
          const find = selector => document.querySelector(selector);
          const press = key => find('#scan').dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
          const first = find('#question').textContent;
          new MutationObserver((_, observer) => {
            if ((find('#question')?.textContent ?? first) === first) {
              return;
            }

            observer.disconnect();
            ['F2', 'F2', 'F2', 'F4'].forEach(press);
            find('.answers .primary').click();
            find('#scan').value = 'Y';
            press('Enter');
          }).observe(document.body, { subtree: true, childList: true, characterData: true });
        }
        """;

    [Test]
    public async Task A_missing_line_before_Esc_rejects_the_module_and_its_lot(
        [Values(English, Chinese)] string language
    )
    {
        await BeginShiftAsync(language);
        await ChooseFaultAsync(Fault.MissingLine);
        await ScanAsync("SN1");
        await SeeAsync("#question", "components", "元件");

        await PressAsync("Escape");

        await EndsAsAsync("fail", "SN1");
        await SeeAsync("#advice", "REJECT bin", "不良品箱");
        await SeeAsync("#why", "issing line", "缺");
        await SeeAsync("#status", "fail", "不合格");
        await SeeAsync("#not-checked", "Not finished", "未完成");
        await LookAsync("stopped-after-fault");
        await UnfoldAsync("#not-checked");
        await LookAsync("not-checked");
        await TheLotIsRejectedForAsync("SN1", language);
    }

    [Test]
    public async Task A_crack_that_is_typed_in_before_Esc_is_kept()
    {
        await BeginShiftAsync();
        await ScanAsync("SN1");
        await AnswerYesAsync(VisualChecks);
        await Page.ClickAsync("[data-key=F4]");
        await Page.SelectOptionAsync("#defect select", nameof(DefectKind.Crack));
        await Expect(Page.Locator("#defect input")).ToHaveCountAsync(0);
        await Page.ClickAsync("#defect .primary");
        await SeeAsync("#entered", "rack");

        await PressAsync("Escape");

        await EndsAsAsync("fail", "SN1");
        await SeeAsync("#why", "rack");
        Assert.That(await StatusOfAsync("SN1"), Is.EqualTo("fail"));
        var minors = Database.Lots.Get(Lot).Classes.Single(standing => standing.Class == Severity.Minor);
        Assert.That(minors.Nonconforming, Is.EqualTo(1));
    }

    [Test]
    public async Task A_unit_that_passes_and_then_fails_counts_as_failed_even_after_a_bench_error()
    {
        await BeginShiftAsync();
        await Console.TestAsync(new { serial = "SN1", lot = Lot });
        await EndsAsAsync("pass", "SN1");

        await RetestAsync("SN1", Fault.Short);
        await EndsAsAsync("fail", "SN1");

        await RetestAsync("SN1", Fault.MeterOverload);
        await EndsAsAsync("error", "SN1");
        await SeeAsync("#status", "fail");
        await SeeAsync("#meanwhile", "REJECT bin");
        await LookAsync("error-after-fault");
        await TheLotIsRejectedForAsync("SN1", English);
    }

    [Test]
    public async Task Dust_holds_a_module_until_it_is_wiped_and_what_it_hid_then_counts()
    {
        await BeginShiftAsync();
        await LeaveTheDustOnAsync("SN1");
        await ScanAsync("SN1");
        await AnswerYesAsync(UsualQuestions);
        await EndsAsAsync("pass", "SN1");
        Assert.That(await StatusOfAsync("SN1"), Is.EqualTo("pass"));

        await LeaveTheDustOnAsync("SN2");
        await ChooseFaultAsync(Fault.MissingLine);
        await ScanAsync("SN2");
        await AnswerYesAsync(UsualQuestions);
        await EndsAsAsync("fail", "SN2");
        await TheLotIsRejectedForAsync("SN2", English);
    }

    [Test]
    public async Task A_hold_reaches_QA_the_report_and_the_API_and_is_settled(
        [Values(English, Chinese)] string language
    )
    {
        await BeginShiftAsync(language);
        var faulty = StoreRun(new("SN1", Lot), Results.Major);
        await ScanAsync("SN1");
        await AnswerYesAsync(1 + UsualQuestions);
        await EndsAsAsync("review", "SN1");
        await SeeAsync("#verdict", "hold", "暂扣");

        var listed = (await Console.GetAsync("/api/runs?serial=SN1"))["runs"]![0]!;
        Assert.That($"{listed["verdict"]} {listed["status"]}", Is.EqualTo("pass hold"));
        Assert.That(await StatusOfAsync("SN1"), Is.EqualTo("hold"));

        await SignInAsync("Quinn", language);
        await Page.GotoAsync($"/reports/run/{listed["runId"]}");
        await SeeAsync("#status", "hold", "暂扣");
        await Page.GotoAsync("/runs");
        await SeeAsync("#runs tbody tr >> nth=0", "hold", "暂扣");
        await Page.GotoAsync("/review");
        await SeeAsync("#queue", "hold", "暂扣");
        await LookAsync("queue-hold");

        await Page.ClickAsync("#queue .button");
        await SeeAsync("#history", "20");
        await UnfoldAsync("#void");
        await LookAsync("module");
        await DecideAsync("#void", $"{faulty}", "the nest's contact was bent");

        await SeeAsync("#status", "✓ pass", "✓ 合格");
        Assert.That(await StatusOfAsync("SN1"), Is.EqualTo("pass"));
        await Page.GotoAsync("/review");
        await SeeAsync(".empty", "Nothing awaits", "没有");
    }

    [Test]
    public async Task A_burst_of_answers_answers_one_question()
    {
        await BeginShiftAsync();
        await ScanAsync("SN1");
        await SeeAsync("[data-question]", "components");
        await Page.EvaluateAsync(AnswerTheNextQuestionAtOnce);

        await PressAsync("F2");

        await SeeAsync("[data-question]", "outline");
        await AnswerYesAsync(UsualQuestions - 1);
        await EndsAsAsync("pass", "SN1");
    }

    private async Task<string> StatusOfAsync(string serial) =>
        $"{(await Console.GetAsync($"/api/units/{serial}"))["status"]}";

    private async Task RetestAsync(string serial, Fault fault)
    {
        await Page.SelectOptionAsync("#fault", fault.Name());
        await ScanAsync(serial);
        await SeeAsync("#notice", "tested already");
        await AnswerYesAsync();
    }

    private async Task LeaveTheDustOnAsync(string serial)
    {
        await ChooseFaultAsync(Fault.CoveringDust);
        await ScanAsync(serial);
        await SeeAsync("#question", "could hide a defect");
        await AnswerNoAsync();
        await AnswerYesAsync(UsualQuestions);

        await EndsAsAsync("review", serial);
        await SeeAsync("#advice", "Wipe the glass");
        await LookAsync("wipe");
        Assert.That(await StatusOfAsync(serial), Is.EqualTo("hold"));
    }

    private async Task TheLotIsRejectedForAsync(string serial, string language)
    {
        Assert.That(await StatusOfAsync(serial), Is.EqualTo("fail"));
        Assert.That(Database.Lots.Get(Lot).Disposition, Is.EqualTo(Disposition.Rejected));

        await SignInAsync("Quinn", language);
        await Page.GotoAsync($"/lots/show?name={Lot}");
        await SeeAsync("#disposition", "rejected", "拒收");
        await SeeAsync($"#units tr:has-text('{serial}')", "major", "严重");
    }
}
