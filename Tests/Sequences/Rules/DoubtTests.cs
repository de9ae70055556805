using static TestStation.Sequences.Tests.Glass;

namespace TestStation.Sequences.Tests;

/// <summary>A doubt is raised wherever the truth could fail, and only where the truth could also pass.</summary>
public class DoubtTests
{
    private const string RoomForTwentyInEachBand = """
        cosmetic:
          spot:
            bands:
              - { upTo: 0.25 mm, allow: 20, apart: 1 mm }
              - { above: 0.25 mm, allow: 20, apart: 1 mm }
        """;

    [TestCase(0.379, "")]
    [TestCase(0.381, "spot.size?")]
    [TestCase(0.419, "spot.size?")]
    [TestCase(0.421, "spot.size")]
    public void A_spots_doubt_is_the_mean_of_those_of_its_length_and_width(double size, string broken)
    {
        Assert.That(Broken(Spot(size) with { Uncertainty = new(0.03, 0.01) }), Is.EqualTo(broken));
        Assert.That(Broken(Spot(size) with { Uncertainty = new(0.01, 0.03) }), Is.EqualTo(broken));
    }

    [TestCase(2.5, 0.035, "")]
    [TestCase(2.51, 0.035, "line.length?")]
    [TestCase(3.5, 0.035, "line.length?")]
    [TestCase(3.51, 0.035, "line.length")]
    [TestCase(9, 0.027, "")]
    [TestCase(9, 0.029, "line.length?")]
    [TestCase(9, 0.031, "line.length?")]
    [TestCase(9, 0.033, "line.length")]
    public void A_lines_length_and_width_have_their_own_doubts(double length, double width, string broken)
    {
        var line = new Defect(DefectKind.Line, 15, 20, length, width) { Uncertainty = new(0.5, 0.002) };

        Assert.That(Broken(line), Is.EqualTo(broken));
    }

    /// <summary>The bare module allows no spot over 0.25 mm, and no dim spot over 0.30 mm.</summary>
    [TestCase(DefectKind.DimSpot, null, 0.28, "")]
    [TestCase(DefectKind.DimSpot, DefectKind.Spot, 0.28, "spot.size?")]
    [TestCase(DefectKind.Spot, DefectKind.DimSpot, 0.28, "spot.size?")]
    [TestCase(DefectKind.Spot, DefectKind.DimSpot, 0.31, "spot.size")]
    [TestCase(DefectKind.Spot, DefectKind.Dust, 0.31, "dust?")]
    [TestCase(DefectKind.Spot, null, 0.28, "spot.size")]
    public void A_defect_that_may_be_of_another_kind_is_held_to_both_tables(
        DefectKind kind,
        DefectKind? orKind,
        double size,
        string broken
    ) => Assert.That(Broken(Parts.Recipe(Parts.Bare), Round(kind, size) with { OrKind = orKind }), Is.EqualTo(broken));

    [TestCase(2, "")]
    [TestCase(3, "spot.count?")]
    [TestCase(5, "spot.count?")]
    [TestCase(6, "spot.count")]
    public void Spots_on_the_edge_of_two_bands_fail_once_both_are_full(int count, string broken) =>
        Assert.That(Broken(Several(count, OnEdge())), Is.EqualTo(broken));

    [Test]
    public void Two_bands_can_keep_two_close_spots_apart_but_not_three()
    {
        Assert.That(Broken(OnEdge(5), OnEdge(6)), Is.EqualTo("spot.spacing?"));
        Assert.That(Broken(OnEdge(5), OnEdge(6), OnEdge(7)), Is.EqualTo("spot.spacing"));
    }

    [Test]
    public void A_full_band_fails_although_another_has_room() =>
        Assert.That(Broken([.. Several(3, Spot(0.3)), Spot(0.2, y: 30)]), Is.EqualTo("spot.count"));

    [Test]
    public void A_spot_must_keep_its_distance_from_all_in_its_band() =>
        Assert.That(Broken(Spot(0.2, x: 5), Spot(0.2, x: 20), Spot(0.2, x: 21)), Is.EqualTo("spot.spacing"));

    [Test]
    public void A_placing_may_have_spots_exactly_as_far_apart_as_required() =>
        Assert.That(
            Broken(Spot(0.3, x: 5), Spot(0.3, x: 11), Spot(0.255, x: 25, doubt: 0.01)),
            Is.EqualTo("spot.count?")
        );

    [Test]
    public void A_doubtful_defect_does_not_soften_a_proven_one() =>
        Assert.That(Broken(Spot(0.405, doubt: 0.01), Spot(0.5, x: 20)), Is.EqualTo("spot.size"));

    [Test]
    public void Too_many_for_all_the_bands_fail_however_many_placings_there_are() =>
        Assert.That(Broken(Parts.With(RoomForTwentyInEachBand), Crowd(41)), Is.EqualTo("spot.count"));

    [Test]
    public void A_proven_fault_is_found_among_more_placings_than_can_be_tried()
    {
        Defect[] defects = [.. Crowd(20), Spot(0.3, x: 5, y: 35), Spot(0.3, x: 5.5, y: 35)];

        Assert.That(Broken(Parts.With(RoomForTwentyInEachBand), defects), Is.EqualTo("spot.spacing"));
    }

    private static Defect OnEdge(double x = 5, double y = 5) => Spot(0.25, x, y, doubt: 0.01);

    /// <summary>In rows of ten, 2 mm apart.</summary>
    private static Defect[] Crowd(int count) =>
        [.. Enumerable.Range(0, count).Select(index => OnEdge(2 + 2 * (index % 10), 2 + 2 * (index / 10)))];
}
