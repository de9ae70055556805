using TestStation.Records;

namespace TestStation.Station.Tests;

[Parallelizable(ParallelScope.Children)]
public class LotCloseCommandTests : LotFixture
{
    private const string Close = "lot close L1 --by Quinn";

    [Test]
    public async Task A_script_is_shown_what_it_signs_and_is_not_asked()
    {
        OpenLargeWithGoodSample();
        Store("STRAY", Results.Error, "L1");
        Store("SN1", Results.Major, "L1");
        Store("EXTRA", Results.Major, "L1");
        await RunAsync("lot take-out L1 --serial STRAY --by Quinn --reason misfiled");
        await RunAsync("lot void L1 --serial SN1 --by Quinn --reason contact");

        var closed = await RunAsync($"{Close} --despite scrapped");

        Assert.That(closed.ExitCode, Is.Zero, closed.Error);
        Assert.That(closed.Output, Does.Contain("accept with 0, reject with 1; 0 found in 20"));
        Assert.That(closed.Output, Does.Contain("EXTRA has a defect outside the sample: Supply current"));
        Assert.That(closed.Output, Does.Contain("STRAY was taken out by Quinn: misfiled"));
        Assert.That(closed.Output, Does.Contain("A result of SN1 (fail) was voided by Quinn: contact"));
        Assert.That(closed.Output, Does.Contain("Not checked:").And.Not.Contain(Keyboard.Prompt));
        Assert.That(Lot.ClosedAt, Is.Not.Null);
    }

    [Test]
    public async Task A_lot_that_stays_open_gives_one_document_with_how_it_stands_the_cause_and_the_remedy()
    {
        Store("SN1", Results.Major);
        OpenPair(Results.Pass, Results.Error);

        var shown = await RunJsonAsync("lot show L1");
        var refused = await RunJsonAsync(Close);

        Assert.That(refused.ExitCode, Is.EqualTo(2));
        Assert.That(refused["disposition"], Is.EqualTo("open"));
        Assert.That(KeysOf(refused), Is.EquivalentTo(KeysOf(shown).Append("error")));
        Assert.That(refused["error"], Does.Contain("SN1: on hold").And.Contain("SN2: no result yet"));
        Assert.That(refused["error"], Does.Contain("--uphold").And.Contain("lot take-out"));
        var waiting = refused.Items("waiting").Select(unit => $"{unit["serial"]} {unit["why"]}");
        Assert.That(waiting, Is.EqualTo(new[] { "SN1 hold", "SN2 no-result" }));
    }

    [Test]
    public async Task A_defect_outside_the_sample_keeps_the_lot_open_until_it_is_waived()
    {
        OpenLargeWithGoodSample();
        Store("EXTRA", Results.Major, "L1");

        var refused = await RunJsonAsync(Close);
        var closed = await RunJsonAsync($"{Close} --despite scrapped");

        Assert.That(refused.ExitCode, Is.EqualTo(2));
        Assert.That(refused["error"], Does.Contain("EXTRA").And.Contain("--despite"));
        Assert.That(closed.ExitCode, Is.Zero);
        Assert.That(closed["disposition"], Is.EqualTo("accepted"));
        Assert.That($"{closed.Items("outsideSample").Single()["waived"]!["reason"]}", Is.EqualTo("scrapped"));
    }

    [Test]
    public async Task Despite_waives_nothing_while_something_else_keeps_the_lot_open()
    {
        OpenLargeWithGoodSample();
        Store("EXTRA", Results.Major, "L1");
        Store("UNSURE", Results.Error, "L1");

        var refused = await RunJsonAsync($"{Close} --despite scrapped");

        Assert.That(refused.ExitCode, Is.EqualTo(2));
        Assert.That(refused["error"], Does.Contain("UNSURE"));
        Assert.That(Lot.Actions, Is.Empty);
    }

    [Test]
    public async Task Despite_does_not_close_a_lot_that_its_plan_rejects()
    {
        OpenPair(Results.Major, Results.Pass);

        var refused = await RunJsonAsync($"{Close} --despite urgent");

        Assert.That(refused.ExitCode, Is.EqualTo(2));
        Assert.That(refused["error"], Does.Contain("is rejected by its plan"));
        Assert.That(Lot.ClosedAt, Is.Null);
    }

    [Test]
    public async Task Qa_rejects_a_lot_that_its_plan_accepts_and_cannot_close_it_again()
    {
        OpenPair(Results.Pass, Results.Pass);

        var rejected = await RunJsonAsync($"{Close} --reject", "wrong labels");
        var again = await RunJsonAsync(Close);

        Assert.That(rejected.ExitCode, Is.EqualTo(1));
        Assert.That(rejected["reason"], Does.StartWith("Rejected by Quinn: wrong labels"));
        Assert.That(again.ExitCode, Is.EqualTo(2));
        Assert.That(again["error"], Does.Contain("is closed"));
        Assert.That(Lot.Disposition, Is.EqualTo(Disposition.Rejected));
    }

    [TestCase("--by Quinn --reject a --concession b", "only one of")]
    [TestCase("--by Quinn --reject a --despite b", "only one of")]
    [TestCase("--by Quinn --despite a --concession b", "only one of")]
    [TestCase("--by Quinn --reject a --without line-2", "waits for no station")]
    [TestCase("--reject a", "needs a name and a reason")]
    [TestCase("--by Quinn --concession a", "needs no concession")]
    public async Task Options_that_do_not_fit_close_nothing(string options, string cause)
    {
        OpenPair(Results.Pass, Results.Pass);

        var refused = await RunJsonAsync($"lot close L1 {options}");

        Assert.That(refused.ExitCode, Is.EqualTo(2));
        Assert.That(refused["error"], Does.Contain(cause));
        Assert.That(Lot.ClosedAt, Is.Null);
    }

    private static IEnumerable<string> KeysOf(Outcome outcome) => outcome.Json.AsObject().Select(field => field.Key);
}
