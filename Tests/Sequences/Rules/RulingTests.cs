using static TestStation.Sequences.Tests.Glass;

namespace TestStation.Sequences.Tests;

public class RulingTests
{
    private static readonly Defect DoubtfulSpot = Spot(0.405, doubt: 0.01) with { OrKind = DefectKind.Dust };

    private static readonly Defect DoubtfulMura = Round(DefectKind.Mura, 4) with
    {
        Semu = 2.1,
        Uncertainty = new(Semu: 0.3),
    };

    [TestCase(RulingKind.Confirm, "spot.size", "mura")]
    [TestCase(RulingKind.Dismiss, "", "")]
    public void A_defect_is_confirmed_as_measured_or_dismissed(RulingKind action, string spot, string mura)
    {
        Assert.That(After(Rule(action), DoubtfulSpot), Is.EqualTo(spot));
        Assert.That(After(Rule(action), DoubtfulMura), Is.EqualTo(mura));
    }

    [Test]
    public void A_ruling_leaves_the_other_defects_as_they_were() =>
        Assert.That(
            After(Rule(RulingKind.Dismiss) with { Defect = 2 }, DoubtfulMura, DoubtfulSpot),
            Is.EqualTo("mura?")
        );

    [TestCase(0.4, 0.4, "")]
    [TestCase(0.7, 0.1, "")]
    [TestCase(0.7, 0.11, "spot.size")]
    [TestCase(0.5, 0.5, "spot.size")]
    public void A_new_size_is_exact(double length, double width, string broken)
    {
        var ruling = Rule(RulingKind.Resize) with { LengthMm = length, WidthMm = width };

        Assert.That(After(ruling, DoubtfulSpot), Is.EqualTo(broken));
    }

    [TestCase(0, "")]
    [TestCase(2, "")]
    [TestCase(2.01, "mura")]
    public void A_new_strength_is_exact(double semu, string broken) =>
        Assert.That(After(Rule(RulingKind.Resize) with { Semu = semu }, DoubtfulMura), Is.EqualTo(broken));

    [TestCase(DefectKind.DimSpot, "dim-spot.size")]
    [TestCase(DefectKind.PolarizerSpot, "")]
    [TestCase(DefectKind.Mura, "mura")]
    [TestCase(DefectKind.Dust, "")]
    public void A_new_kind_is_held_to_its_own_rule(DefectKind kind, string broken) =>
        Assert.That(After(Rule(RulingKind.Reclassify) with { Kind = kind }, DoubtfulSpot), Is.EqualTo(broken));

    [TestCase(DefectKind.Mura, 2.1)]
    [TestCase(DefectKind.Spot, null)]
    public void Only_mura_keeps_its_strength(DefectKind kind, double? semu) =>
        Assert.That((Rule(RulingKind.Reclassify) with { Kind = kind }).On(DoubtfulMura).Semu, Is.EqualTo(semu));

    /// <summary>The module's diagonal is 63.2 mm.</summary>
    [TestCase(null, null)]
    [TestCase(0.3, null)]
    [TestCase(null, 0.3)]
    [TestCase(0.3, 0)]
    [TestCase(0.3, -0.1)]
    [TestCase(0.2, 0.3)]
    [TestCase(64, 0.3)]
    [TestCase(double.NaN, 0.3)]
    public void A_size_that_cannot_be_is_refused(double? length, double? width) =>
        AssertRefused(Rule(RulingKind.Resize) with { LengthMm = length, WidthMm = width }, DoubtfulSpot);

    [TestCase(null)]
    [TestCase(-0.1)]
    [TestCase(1000)]
    [TestCase(double.NaN)]
    public void A_strength_that_cannot_be_is_refused(double? semu) =>
        AssertRefused(Rule(RulingKind.Resize) with { Semu = semu, LengthMm = 1, WidthMm = 1 }, DoubtfulMura);

    [TestCase(null)]
    [TestCase(DefectKind.CoverSpot)]
    public void A_kind_without_criteria_is_refused(DefectKind? kind) =>
        AssertRefused(Rule(RulingKind.Reclassify) with { Kind = kind }, DoubtfulSpot);

    private static Ruling Rule(RulingKind action) => new(1, action, "QA", "Looked at under the loupe");

    private static string After(Ruling ruling, params Defect[] defects) =>
        Broken(ruling.On(GradeOf(Parts.Recipe(), defects), Parts.Recipe()));

    private static void AssertRefused(Ruling ruling, Defect defect) =>
        Assert.That(() => After(ruling, defect), Throws.TypeOf<InputException>());
}
