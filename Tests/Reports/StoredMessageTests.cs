using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>A message comes back from a station's database with its code and its arguments.</summary>
public class StoredMessageTests : RecordsFixture
{
    [Test]
    public void Every_kind_comes_back_equal_from_a_run_and_from_the_trail()
    {
        foreach (var message in SampleMessages.EveryKind)
        {
            var id = Store("SN1", SampleMessages.ResultSaying(message));
            Database.Trail.Add("Quinn", Deed.Stopped, "SN1", message);

            Assert.That(SampleMessages.In(Database.Runs.Find(id)!.Result), Is.All.EqualTo(message));
            Assert.That(Database.Trail.Latest(1).Single().Explanation, Is.EqualTo(message));
        }
    }

    [TestCase("Attempts", "Message")]
    [TestCase("Measurements", "Title")]
    [TestCase("Defects", "Remark")]
    [TestCase("Defects", "Standing")]
    [TestCase("Violations", "Message")]
    [TestCase("Outcomes", "Notes ->> 0")]
    public void The_English_stays_in_its_column(string table, string column)
    {
        Store("SN1", SampleMessages.ResultSaying(new Message("test.counted", $"{2} spots")));

        Assert.That(Sql($"SELECT {column} FROM {table}"), Is.EqualTo("2 spots"));
    }

    [Test]
    public void A_plain_label_costs_only_its_code()
    {
        Store("SN1", SampleMessages.ResultSaying(Message.Term("supply-current")));

        Assert.That(Sql("SELECT LabelJson FROM Measurements"), Is.EqualTo("term"));
        Assert.That(Sql("SELECT LabelJson FROM Attempts"), Is.EqualTo("term"));
    }

    [Test]
    public void Half_a_character_in_a_garbled_reply_does_not_keep_a_result_from_being_stored()
    {
        var reply = "a\uD83D";
        var id = Store("SN1", SampleMessages.ResultSaying(new Message("test.reply", $"it said {reply}")));

        var messages = SampleMessages.In(Database.Runs.Find(id)!.Result);
        Assert.That(messages.Select(message => message!.English), Is.All.StartWith("it said a"));
    }

    [Test]
    public void A_series_has_its_measurements_label()
    {
        var label = new Message("test.label", $"Luminance at point {3}");
        Store("SN1", SampleMessages.ResultSaying(label), "L1");

        Assert.That(Database.Lots.Readings(Database.Lots.Get("L1")).Single().Label, Is.EqualTo(label));
    }

    [Test]
    public void A_review_keeps_the_messages_of_its_grade()
    {
        var ruling = new Ruling(1, RulingKind.Resize, "Quinn", "seen") { LengthMm = 0.5, WidthMm = 0.5 };
        var expected = ruling.On(Results.Review.Grade, Parts.Recipe());

        var grade = Database.Reviews.Rule(Store("SN1", Results.Review), ruling, 0).Result.Grade;

        Assert.That(grade.Violations.Single().Finding, Is.EqualTo(expected.Violations.Single().Finding));
        Assert.That(grade.Defects.Single().Explanation, Is.EqualTo(expected.Defects.Single().Explanation));
    }

    [Test]
    public void A_closed_lot_keeps_its_explanation()
    {
        Database.Lots.Open(new("L1", 2), Parts.Recipe());
        Store("SN1", Results.Major, "L1");
        var before = Database.Lots.Get("L1").Explanation;

        var closed = Database.Lots.Close("L1");

        Assert.That(closed.Explanation, Is.EqualTo(before));
        Assert.That(Sql("SELECT Reason FROM Closings"), Is.EqualTo(before.English));
    }

    [Test]
    public void The_trail_tells_the_stations_reason_from_a_persons_same_words()
    {
        var own = new Message("test.first-account", "the first account");
        var decision = new Decision("Quinn", own);

        Assert.That(TrailReasonOf(decision), Is.EqualTo(own));
        Assert.That(TrailReasonOf(new Decision("Quinn", own.English)), Is.EqualTo(Message.Verbatim(own.English)));
        Assert.That(TrailReasonOf(decision with { Reason = "a new job" }), Is.EqualTo(Message.Verbatim("a new job")));
    }

    private Message TrailReasonOf(Decision decision)
    {
        Database.Accounts.Save("Quinn", _ => new Account("Quinn", [Role.Qa]), decision);
        return Database.Trail.Latest(1).Single().Explanation;
    }
}
