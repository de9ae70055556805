using static TestStation.Sequences.Tests.Glass;

namespace TestStation.Sequences.Tests;

/// <summary>The small module's active area is 30.6 by 40.8 mm, and zone B is 0.5 mm wide.</summary>
public class ReachTests
{
    [TestCase(-1, 20, Zone.B)]
    [TestCase(-1.01, 20, Zone.C)]
    [TestCase(31.1, 20, Zone.A)]
    [TestCase(31.6, 20, Zone.B)]
    [TestCase(31.61, 20, Zone.C)]
    [TestCase(15, -0.5, Zone.A)]
    [TestCase(15, -1, Zone.B)]
    [TestCase(15, -1.01, Zone.C)]
    [TestCase(15, 41.8, Zone.B)]
    [TestCase(15, 41.81, Zone.C)]
    public void A_spot_counts_on_every_side_as_long_as_it_touches_zone_B(double x, double y, Zone zone)
    {
        var grade = GradeOf(Parts.Recipe(), Spot(1, x, y) with { SeenOn = Pattern.White });

        Assert.That(grade.Defects[0].Zone, Is.EqualTo(zone));
        Assert.That(Broken(grade), Is.EqualTo(zone == Zone.C ? "" : "spot.size"));
    }

    /// <summary>At 30°, an ellipse of 8 by 4 mm extends √13 = 3.606 mm across and √7 = 2.646 mm down.</summary>
    [TestCase(-4.10, 20, "spot.size")]
    [TestCase(-4.11, 20, "")]
    [TestCase(15, -3.14, "spot.size")]
    [TestCase(15, -3.15, "")]
    public void A_slanting_defect_reaches_as_far_as_its_ellipse(double x, double y, string broken)
    {
        var spot = new Defect(DefectKind.Spot, x, y, 8, 4) { SeenOn = Pattern.White, AngleDegrees = 30 };

        Assert.That(Broken(spot), Is.EqualTo(broken));
    }

    /// <summary>It extends 2 ± 0.2 mm across and 1 ± 0.1 mm down.</summary>
    [TestCase(-2.3, 20, "spot.size")]
    [TestCase(-2.31, 20, "spot.size?")]
    [TestCase(-2.7, 20, "spot.size?")]
    [TestCase(-2.71, 20, "")]
    [TestCase(15, -1.4, "spot.size")]
    [TestCase(15, -1.41, "spot.size?")]
    [TestCase(15, -1.6, "spot.size?")]
    [TestCase(15, -1.61, "")]
    public void Each_axis_reaches_by_its_own_doubt(double x, double y, string broken)
    {
        var spot = new Defect(DefectKind.Spot, x, y, 4, 2) { SeenOn = Pattern.White, Uncertainty = new(0.4, 0.2) };

        Assert.That(Broken(spot), Is.EqualTo(broken));
    }

    [TestCase(-4.5, "spot.size")]
    [TestCase(-4.51, "")]
    public void A_defect_without_a_direction_may_point_down_at_the_picture(double y, string broken) =>
        Assert.That(Broken(new Defect(DefectKind.Spot, 15, y, 8, 1)), Is.EqualTo(broken));

    [TestCase(-0.5, "spot.size")]
    [TestCase(-0.51, "")]
    public void A_table_may_count_in_zone_A_alone(double x, string broken) =>
        Assert.That(Broken(Parts.With("cosmetic: { spot: { zones: [A] } }"), Spot(1, x)), Is.EqualTo(broken));

    [TestCase(15)]
    [TestCase(-0.75)]
    public void Mura_counts_in_zones_A_and_B(double x) =>
        Assert.That(Broken(Round(DefectKind.Mura, 1, x)), Is.EqualTo("mura"));
}
