using static TestStation.Sequences.Tests.Glass;

namespace TestStation.Sequences.Tests;

public class HiddenFaultTests
{
    [TestCase(DefectKind.Spot)]
    [TestCase(DefectKind.DimSpot)]
    public void A_speck_could_hide_the_one_too_many_of_either_kind(DefectKind kind) =>
        Assert.That(Broken([.. Several(2, Round(kind, 0.3)), Speck(0.3, y: 30)]), Is.EqualTo("dust?"));

    [Test]
    public void A_speck_could_overfill_a_band_that_other_spots_may_be_in() =>
        Assert.That(Broken([.. Several(2, Spot(0.245, doubt: 0.01)), Speck(0.3, y: 30)]), Is.EqualTo("dust?"));

    [Test]
    public void Two_specks_could_hide_spots_that_are_too_close()
    {
        var grade = GradeOf(Parts.Recipe(), Speck(0.2, y: 5), Speck(0.1, y: 6), Speck(0.2, y: 7));

        Assert.That(Broken(grade), Is.EqualTo("dust?"));
        Assert.That(grade.Violations[0].Defects, Is.EqualTo([1, 3]));
    }

    [Test]
    public void Another_doubt_does_not_stand_in_for_that_of_dust() =>
        Assert.That(Broken(Spot(0.395, doubt: 0.01), Speck(0.6, y: 30)), Is.EqualTo("spot.size? dust?"));

    [Test]
    public void A_harmless_speck_is_not_blamed_for_another_doubt() =>
        Assert.That(Broken(Spot(0.395, doubt: 0.01), Speck(0.1, y: 30)), Is.EqualTo("spot.size?"));

    [TestCase("spot")]
    [TestCase("dim-spot")]
    public void The_doubt_is_as_grave_as_the_worst_that_could_be_hidden(string table)
    {
        var recipe = Parts.With($"cosmetic: {{ {table}: {{ severity: major }} }}");

        Assert.That(GradeOf(recipe, Speck(0.6)).Violations.Single().Severity, Is.EqualTo(Severity.Major));
    }

    [Test]
    public void Wiping_is_advised_only_where_it_could_change_the_verdict()
    {
        string? Advice(params Defect[] defects) => DustAdvice.ReasonToWipe(GradeOf(Parts.Recipe(), defects))?.Code;

        Assert.That(Advice(Spot(0.1), Speck(0.6)), Is.EqualTo("dust.one-speck"));
        Assert.That(Advice(Speck(0.6), Speck(0.6, y: 30)), Is.EqualTo("dust.several-specks"));
        Assert.That(Advice(Spot(0.6) with { OrKind = DefectKind.Dust }), Is.EqualTo("dust.one-speck"));
        Assert.That(Advice(Spot(0.395, doubt: 0.01), Speck(0.1, y: 30)), Is.Null);
        Assert.That(Advice(Spot(0.6) with { OrKind = DefectKind.Dust }, Round(DefectKind.Crack, 1)), Is.Null);
    }

    [TestCase(0.15, null)]
    [TestCase(0.151, "dust.one-speck")]
    public void A_speck_is_mentioned_once_it_is_as_large_as_a_spot_that_counts(double size, string? code) =>
        Assert.That(DustAdvice.Describe(Parts.Recipe().Criteria, [Spot(1), Speck(size)])?.Code, Is.EqualTo(code));

    private static Defect Speck(double size, double y = 5) =>
        Round(DefectKind.Dust, size, y: y) with
        {
            SeenOn = Pattern.White,
        };
}
