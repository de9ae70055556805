using static TestStation.Sequences.Tests.Glass;
using static TestStation.Support.PercentDefects;

namespace TestStation.Sequences.Tests;

/// <summary>How the kinds that are measured in per cent are graded and ruled on.</summary>
public class PercentKindTests
{
    private static readonly Message Cure = Message.Verbatim("it lies under a smudge");

    [TestCase(DefectKind.LightLeak, 100)]
    [TestCase(DefectKind.ColourStain, 6)]
    [TestCase(DefectKind.Band, 2.5)]
    [TestCase(DefectKind.Waving, 4)]
    [TestCase(DefectKind.Grain, 3.5)]
    [TestCase(DefectKind.Crosstalk, 4)]
    [TestCase(DefectKind.WrongGamma, 18)]
    public void Each_built_in_part_allows_up_to_the_limit_and_no_more(DefectKind kind, double limit)
    {
        foreach (var recipe in Parts.All.Select(Parts.Recipe))
        {
            var over = GradeOf(recipe, Of(kind, limit + 0.01));

            Assert.That(Broken(recipe, Of(kind, limit)), Is.Empty);
            Assert.That(Broken(over), Is.EqualTo(kind.Name()));
            Assert.That(over.Violations[0].Severity, Is.EqualTo(Severity.Minor));
            Assert.That(over.Violations[0].Finding.English, Does.EndWith("assumed"));
        }

        Assert.That((kind.IsEnteredByPerson(), kind.IsChip()), Is.EqualTo((false, false)));
        Assert.That(kind.MeaningOfPercent(), Is.Not.Null);
    }

    [TestCase(2.25, "")]
    [TestCase(2.26, "band?")]
    [TestCase(2.75, "band?")]
    [TestCase(2.76, "band")]
    [TestCase(null, "band", Description = "A person saw it")]
    public void It_is_in_doubt_only_while_its_uncertainty_spans_the_limit(double? percent, string broken) =>
        Assert.That(Broken(Of(DefectKind.Band, percent, doubt: 0.25)), Is.EqualTo(broken));

    [TestCase(double.NaN, 0)]
    [TestCase(1, double.NaN)]
    public void A_figure_that_is_no_number_is_not_graded(double percent, double doubt) =>
        Assert.That(() => Broken(Of(DefectKind.Band, percent, doubt)), Throws.ArgumentException);

    [TestCase(DefectKind.LightLeak, "")]
    [TestCase(DefectKind.Grain, "grain")]
    public void Zone_C_excuses_only_a_kind_that_has_a_place(DefectKind kind, string broken) =>
        Assert.That(Broken(Of(kind, 500) with { XMm = -9 }), Is.EqualTo(broken));

    [Test]
    public void A_finding_gives_the_figure_the_place_the_detail_and_the_limit()
    {
        var band = DoubtfulBand with { Detail = Message.Verbatim("9 darker rows") };

        var grade = GradeOf(Parts.Recipe(), band, Crosstalk, Of(DefectKind.Waving, percent: null));

        string[] expected =
        [
            "Crosstalk of 7.5 %; at most 4 %, assumed",
            "Visible waving; at most 4 %, §7.1.4, assumed",
            "Band of 2.6 ± 0.25 % at (15.3, 26.0) mm: 9 darker rows; at most 2.5 %, assumed",
        ];
        Assert.That(grade.Violations.Select(violation => violation.Finding.English), Is.EqualTo(expected));
    }

    [TestCase(DefectKind.Mura)]
    [TestCase(DefectKind.LightLeak)]
    public void What_may_be_dirt_is_in_doubt_however_strong_and_names_its_cure(DefectKind kind)
    {
        var smudged = Of(kind, 500) with { Semu = 50, OrKind = DefectKind.Dust, Detail = Cure };

        var grade = GradeOf(Parts.Recipe(), smudged);

        Assert.That(Broken(grade), Is.EqualTo($"{DustAdvice.Rule}?"));
        Assert.That(grade.Violations[0].Finding.English, Does.Contain(Cure.English));
        Assert.That(DustAdvice.ReasonToWipe(grade)!.English, Does.Contain(Cure.English).And.Not.Contain("Dust of"));
        Assert.That(Broken(smudged with { Semu = 1, Percent = 1 }), Is.Empty);
        Assert.That(After(Rule(RulingKind.Confirm), smudged), Is.EqualTo(kind.Name()));
    }

    [Test]
    public void The_advice_to_wipe_says_why_a_spot_may_be_dirt()
    {
        var grade = GradeOf(Parts.Recipe(), Spot(0.6) with { OrKind = DefectKind.Dust, Detail = Cure });

        Assert.That(
            DustAdvice.ReasonToWipe(grade)!.English,
            Does.StartWith("Dust of 0.60 mm").And.EndWith("Spot at (5.0, 5.0) mm: it lies under a smudge.")
        );
    }

    [TestCase(0, "")]
    [TestCase(2.5, "")]
    [TestCase(2.51, "band")]
    public void A_ruled_figure_is_exact(double percent, string broken) =>
        Assert.That(After(Rule(RulingKind.Resize) with { Percent = percent }, DoubtfulBand), Is.EqualTo(broken));

    [TestCase(null)]
    [TestCase(-1)]
    [TestCase(double.NaN)]
    [TestCase(100_000)]
    public void A_ruled_figure_that_cannot_be_is_refused(double? percent)
    {
        var ruling = Rule(RulingKind.Resize) with { Percent = percent, LengthMm = 1, WidthMm = 1, Semu = 1 };

        Assert.That(() => After(ruling, DoubtfulBand), Throws.TypeOf<InputException>());
    }

    [TestCase(DefectKind.Band, "")]
    [TestCase(DefectKind.LightLeak, "light-leak")]
    [TestCase(DefectKind.Mura, "mura")]
    [TestCase(DefectKind.Dust, "")]
    public void A_figure_is_not_carried_over_to_another_kind(DefectKind kind, string broken)
    {
        var ruling = Rule(RulingKind.Reclassify) with { Kind = kind };

        Assert.That(After(ruling, DoubtfulBand with { Percent = 2.4 }), Is.EqualTo(broken));
    }

    private static Ruling Rule(RulingKind action) => new(1, action, "QA", "Seen through the filter");

    private static string After(Ruling ruling, Defect defect) =>
        Broken(ruling.On(GradeOf(Parts.Recipe(), defect), Parts.Recipe()));
}
