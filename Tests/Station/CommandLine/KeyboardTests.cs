using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary>What a person in a terminal is asked, and a script is not.</summary>
[Platform("Linux")]
public class KeyboardTests : LotFixture
{
    private const string Close = "lot close L1 --by Quinn";

    [TestCase("y", 0, true)]
    [TestCase("", 2, false)]
    public async Task Closing_shows_what_is_signed_and_asks_once(string answer, int exitCode, bool closes)
    {
        OpenPair(Results.Pass, Results.Pass);
        using var keyboard = Start(Close);

        await keyboard.AwaitQuestionAsync();
        Assert.That(keyboard.Screen, Does.Contain("from Acme").And.Contain("0 found in 2"));
        Assert.That(keyboard.Screen, Does.Contain("Close lot L1 as accepted?"));
        Assert.That(Lot.ClosedAt, Is.Null);
        await keyboard.TypeAsync(answer);

        Assert.That(await keyboard.AwaitEndAsync(), Is.EqualTo(exitCode));
        Assert.That(keyboard.Screen.Split(Keyboard.Prompt), Has.Length.EqualTo(2));
        Assert.That(Lot.ClosedAt is not null, Is.EqualTo(closes));
    }

    [Test]
    public async Task With_yes_nothing_is_asked()
    {
        OpenPair(Results.Pass, Results.Pass);
        using var keyboard = Start($"{Close} --yes");

        Assert.That(await keyboard.AwaitEndAsync(), Is.Zero);
        Assert.That(keyboard.Screen, Does.Not.Contain(Keyboard.Prompt));
        Assert.That(Lot.ClosedAt, Is.Not.Null);
    }

    [Test]
    public async Task A_count_that_changes_while_the_question_waits_is_not_signed_although_the_disposition_stays()
    {
        OpenPair(Results.Major, Results.Pass);
        using var keyboard = Start($"{Close} --concession urgent");

        await keyboard.AwaitQuestionAsync();
        Store("SN2", Results.Major, "L1");
        await keyboard.TypeAsync("y");

        Assert.That(await keyboard.AwaitEndAsync(), Is.EqualTo(2));
        Assert.That(keyboard.Screen, Does.Contain("has changed since it was shown"));
        Assert.That(Lot.ClosedAt, Is.Null);
    }

    [Test]
    public async Task A_defect_that_turns_up_while_the_question_waits_leaves_all_unwaived()
    {
        OpenLargeWithGoodSample();
        Store("SHOWN", Results.Major, "L1");
        using var keyboard = Start($"{Close} --despite scrapped");

        await keyboard.AwaitQuestionAsync();
        Store("LATE", Results.Major, "L1");
        await keyboard.TypeAsync("y");

        Assert.That(await keyboard.AwaitEndAsync(), Is.EqualTo(2));
        Assert.That(Lot.Disposition, Is.EqualTo(Disposition.Open));
        Assert.That(Lot.Actions, Is.Empty);
    }

    [TestCase("y", 0, "L1", "L2")]
    [TestCase("n", 2, "L1")]
    public async Task A_near_supplier_is_asked_about_before_opening(string answer, int exitCode, params string[] lots)
    {
        OpenPair();
        using var keyboard = Start($"lot open L2 --recipe {Parts.Small} --size 2 --simulate --supplier", "Acme Ltd");

        await keyboard.AwaitQuestionAsync();
        Assert.That(keyboard.Screen, Does.Contain("Is it Acme?"));
        await keyboard.TypeAsync(answer);

        Assert.That(await keyboard.AwaitEndAsync(), Is.EqualTo(exitCode));
        Assert.That(Database.Lots.List(), Is.EqualTo(lots));
    }

    private Keyboard Start(string line, params string[] whole) =>
        new([.. Command.Line(line, whole), "--data", Data.Root]);
}
