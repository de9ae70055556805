namespace TestStation.Sequences.Tests;

public class ZoneAndDustTests
{
    [TestCase(-4, Zone.A, Verdict.Fail)]
    [TestCase(-4.5, Zone.B, Verdict.Fail)]
    [TestCase(-4.51, Zone.C, Verdict.Pass)]
    public void A_defect_without_a_direction_reaches_half_its_length(double x, Zone zone, Verdict verdict)
    {
        var grade = GradeOf(new Defect(DefectKind.PolarizerBubble, x, 20, 8, 1));

        Assert.That((grade.Defects[0].Zone, grade.Verdict), Is.EqualTo((zone, verdict)));
    }

    [TestCase(0, Zone.A)]
    [TestCase(65, Zone.B)]
    [TestCase(90, Zone.C)]
    public void What_the_camera_saw_reaches_as_it_lies(double degrees, Zone zone)
    {
        var line = new Defect(DefectKind.Line, -2, 20, 8, 0.04) { SeenOn = Pattern.White, AngleDegrees = degrees };

        Assert.That(GradeOf(line).Defects[0].Zone, Is.EqualTo(zone));
    }

    [TestCase(-0.9, Verdict.Fail)]
    [TestCase(-0.98, Verdict.Review)]
    [TestCase(-1.02, Verdict.Review)]
    [TestCase(-1.1, Verdict.Pass)]
    public void A_defect_that_may_or_may_not_reach_zone_B_is_a_doubt(double x, Verdict verdict)
    {
        var spot = Seen(DefectKind.Spot, 1, x) with { Uncertainty = new(0.1, 0.1) };

        Assert.That(GradeOf(spot).Verdict, Is.EqualTo(verdict));
        Assert.That(GradeOf(spot with { Kind = DefectKind.Mura, Semu = 9 }).Verdict, Is.EqualTo(verdict));
    }

    [TestCase(0.4, 5, Verdict.Pass)]
    [TestCase(0.41, 5, Verdict.Review)]
    [TestCase(0.41, -3, Verdict.Pass)]
    public void Dust_is_a_doubt_only_where_a_spot_in_its_place_would_fail(double size, double x, Verdict verdict) =>
        Assert.That(GradeOf(Seen(DefectKind.Dust, size, x)).Verdict, Is.EqualTo(verdict));

    [Test]
    public void A_small_speck_is_a_doubt_beside_a_spot()
    {
        var grade = GradeOf(Seen(DefectKind.Spot, 0.2, x: 5), Seen(DefectKind.Dust, 0.2, x: 8));

        var doubt = grade.Violations.Single();
        Assert.That((doubt.Rule, doubt.Severity, doubt.Doubtful), Is.EqualTo((DustAdvice.Rule, Severity.Minor, true)));
        Assert.That(doubt.Defects.Single(), Is.EqualTo(2));
    }

    [Test]
    public void On_a_failed_module_dust_matters_only_if_it_could_hide_a_graver_fault()
    {
        Defect[] defects = [new(DefectKind.Crack, 0, 0, 0, 0), Seen(DefectKind.Dust, 0.6)];
        var strict = Parts.With("cosmetic: { dim-spot: { severity: major } }");

        var doubt = Grader.Grade(strict.Criteria, strict.Panel, defects).Violations[1];

        Assert.That((doubt.Rule, doubt.Severity), Is.EqualTo((DustAdvice.Rule, Severity.Major)));
        Assert.That(GradeOf(defects).Violations.Single().Rule, Is.EqualTo("crack"));
    }

    [TestCase(RulingKind.Dismiss, null, Verdict.Pass)]
    [TestCase(RulingKind.Confirm, null, Verdict.Pass)]
    [TestCase(RulingKind.Resize, null, Verdict.Pass)]
    [TestCase(RulingKind.Reclassify, DefectKind.Dust, Verdict.Pass)]
    [TestCase(RulingKind.Reclassify, DefectKind.Spot, Verdict.Fail)]
    public void Every_ruling_settles_dust(RulingKind action, DefectKind? kind, Verdict verdict)
    {
        var ruling = new Ruling(1, action, "QA", "Wiped and looked at")
        {
            Kind = kind,
            LengthMm = 0.7,
            WidthMm = 0.7,
        };

        var ruled = ruling.On(GradeOf(Seen(DefectKind.Dust, 0.6)), Parts.Recipe());

        Assert.That(ruled.Verdict, Is.EqualTo(verdict));
    }

    private static Defect Seen(DefectKind kind, double size, double x = 5) =>
        new(kind, x, 20, size, size) { SeenOn = Pattern.White };

    private static Grade GradeOf(params Defect[] defects) =>
        Grader.Grade(Parts.Recipe().Criteria, Parts.Recipe().Panel, defects);
}
