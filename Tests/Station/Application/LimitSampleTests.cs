using static TestStation.Support.PercentDefects;

namespace TestStation.Station.Tests;

public class LimitSampleTests : StationFixture
{
    [Test]
    public void The_worst_of_its_kind_becomes_the_limit_and_another_sample_can_replace_that()
    {
        Defect[] defects = [Of(DefectKind.Band, 1.2), Of(DefectKind.Band, 3.25), Of(DefectKind.Waving, 9)];

        var first = Adopt(defects, Parts.Recipe(), "first.yaml");
        var second = Adopt(defects[..1], first, "second.yaml");

        Assert.That(first.Criteria.MaxPercentOf(DefectKind.Band), Is.EqualTo(3.25));
        Assert.That(first.Criteria.MaxPercentOf(DefectKind.Waving), Is.EqualTo(4));
        Assert.That(
            Grader.Grade(second.Criteria, second.Panel, [defects[1]]).Violations.Single().Finding.English,
            Does.Contain("at most 1.2 %, limit sample sample-7 of").And.Not.Contain("assumed")
        );
    }

    [Test]
    public void A_sample_that_shows_nothing_or_may_show_dirt_sets_no_limit()
    {
        AssertRefused([Of(DefectKind.Waving, 9)], "no noticeable band");
        AssertRefused(
            [Of(DefectKind.Band, 2), Of(DefectKind.Band, 9) with { OrKind = DefectKind.Dust }],
            "may be dirt"
        );
        AssertRefused([Of(DefectKind.Band, 9), new Defect(DefectKind.AbnormalDisplay, 0, 0, 0, 0)], "does not work");
    }

    [TestCase("spot", "", "use one of: mura, light-leak")]
    [TestCase("band", "cosmetic: { band: ~ }", "give 'cosmetic.band' a 'max' first")]
    public async Task A_kind_without_a_limit_to_set_is_refused(string kind, string yaml, string words)
    {
        var recipe = WriteRecipe(Parts.With(yaml));

        var outcome = await RunAsync($"recipe limit-sample --kind {kind} --recipe", recipe, Data.Root);

        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(words));
    }

    private Recipe Adopt(Defect[] defects, Recipe recipe, string file)
    {
        var sample = Station.Get<MeasureLimitSample>().Among(defects, DefectKind.Band, recipe, "sample-7");
        return new RecipeCatalog().Load(AdaptRecipe.WriteOverlay(Data[file], recipe, sample.Yaml));
    }

    private void AssertRefused(Defect[] defects, string words) =>
        Assert.That(
            () => Adopt(defects, Parts.Recipe(), "own.yaml"),
            Throws.TypeOf<InputException>().With.Message.Contains(words)
        );
}
