using static TestStation.Sequences.Tests.Glass;

namespace TestStation.Sequences.Tests;

public class GraderTests
{
    [TestCase(Parts.Small, DefectKind.Spot, 0.15, 0.15, 9, Verdict.Pass)]
    [TestCase(Parts.Small, DefectKind.Spot, 0.3, 0.2, 3, Verdict.Pass)]
    [TestCase(Parts.Small, DefectKind.Spot, 0.251, 0.251, 3, Verdict.Fail)]
    [TestCase(Parts.Small, DefectKind.DimSpot, 0.401, 0.4, 1, Verdict.Fail)]
    [TestCase(Parts.Small, DefectKind.Line, 30, 0.03, 5, Verdict.Pass)]
    [TestCase(Parts.Small, DefectKind.Line, 3, 0.04, 2, Verdict.Pass)]
    [TestCase(Parts.Small, DefectKind.Line, 3.01, 0.04, 1, Verdict.Fail)]
    [TestCase(Parts.Small, DefectKind.Line, 0.7, 0.06, 1, Verdict.Pass)]
    [TestCase(Parts.Small, DefectKind.Line, 0.8, 0.06, 1, Verdict.Fail)]
    [TestCase(Parts.Bare, DefectKind.PolarizerBubble, 0.6, 0.6, 2, Verdict.Pass)]
    [TestCase(Parts.Bare, DefectKind.PolarizerSpot, 0.25, 0.25, 3, Verdict.Fail)]
    [TestCase(Parts.Touch, DefectKind.Spot, 0.36, 0.36, 1, Verdict.Fail)]
    [TestCase(Parts.Touch, DefectKind.PolarizerSpot, 9, 9, 1, Verdict.Pass)]
    [TestCase(Parts.Touch, DefectKind.CoverScratch, 9, 0.09, 1, Verdict.Pass)]
    [TestCase(Parts.Touch, DefectKind.CoverScratch, 9, 0.09, 2, Verdict.Fail)]
    [TestCase(Parts.Touch, DefectKind.BondingBubble, 0.26, 0.26, 1, Verdict.Fail)]
    [TestCase(Parts.Touch, DefectKind.CoverCornerChip, 0.4, 0.2, 1, Verdict.Fail)]
    [TestCase(Parts.Small, DefectKind.EdgeChip, 3, 0.5, 2, Verdict.Pass)]
    [TestCase(Parts.Small, DefectKind.EdgeChip, 3.1, 0.2, 1, Verdict.Fail)]
    [TestCase(Parts.Small, DefectKind.Dust, 2, 2, 9, Verdict.Pass)]
    public void Each_table_is_applied_as_printed(
        string part,
        DefectKind kind,
        double length,
        double width,
        int count,
        Verdict verdict
    )
    {
        // In rows of three, further apart than any table requires.
        const double ApartMm = 12;
        var defects = Enumerable
            .Range(0, count)
            .Select(i => new Defect(kind, 2 + ApartMm * (i % 3), 2 + ApartMm * (i / 3), length, width));

        Assert.That(GradeOf(part, [.. defects]).Verdict, Is.EqualTo(verdict));
    }

    [TestCase(Parts.Small, 0.01, "Too close to call: A spot of 0.395 mm may be over 0.40 mm")]
    [TestCase(Parts.Touch, 0, "A spot of 0.395 mm lies in a gap of the table, and counts as over 0.40 mm")]
    public void A_size_under_a_bands_edge_is_never_said_to_be_over_it(string part, double doubt, string expected)
    {
        var violation = GradeOf(part, Spot(0.395, x: 9, y: 9, doubt)).Violations.Single();

        Assert.That(violation.Finding.English, Does.StartWith(expected));
    }

    [Test]
    public void A_violation_reads_as_an_operator_would_say_it()
    {
        var violation = GradeOf(Parts.Small, Spot(0.1), Spot(0.3), Spot(0.35, x: 9.1)).Violations.Single();

        Assert.That(
            violation.Finding.English,
            Is.EqualTo("2 spots of 0.25–0.40 mm are 4.1 mm apart; 6 mm required, §7.1.4")
        );
        Assert.That(violation.Rule, Is.EqualTo("spot.spacing"));
        Assert.That(violation.Severity, Is.EqualTo(Severity.Minor));
        Assert.That(violation.Defects, Is.EqualTo(new[] { 2, 3 }));
    }

    [Test]
    public void A_distance_is_never_rounded_up_to_the_one_required()
    {
        var violation = GradeOf(Parts.Small, Spot(0.3), Spot(0.3, x: 10.99)).Violations.Single();

        Assert.That(violation.Finding.English, Does.Contain("5.99 mm apart"));
    }

    [Test]
    public void Spacing_holds_within_a_band_only()
    {
        var grade = GradeOf(Parts.Small, Spot(0.2), Spot(0.3, x: 6), Spot(0.3, x: 12));

        Assert.That(grade.Verdict, Is.EqualTo(Verdict.Pass));
    }

    [TestCase(DefectKind.Spot, -0.95, Verdict.Fail)]
    [TestCase(DefectKind.Spot, -0.96, Verdict.Pass)]
    [TestCase(DefectKind.Mura, -2, Verdict.Pass)]
    [TestCase(DefectKind.Crack, -2, Verdict.Fail)]
    [TestCase(DefectKind.CoverPinhole, -2, Verdict.Fail)]
    [TestCase(DefectKind.MissingLine, -2, Verdict.Fail)]
    public void Zone_C_is_ignored_but_for_cracks_pinholes_and_function(DefectKind kind, double x, Verdict verdict) =>
        Assert.That(GradeOf(Parts.Touch, new Defect(kind, x, 5, 0.9, 0.9)).Verdict, Is.EqualTo(verdict));

    [Test]
    public void A_size_in_a_gap_says_so()
    {
        var graded = GradeOf(Parts.Touch, Spot(0.37), Spot(0.3), Spot(0.41)).Defects;

        Assert.That(graded[0].Explanation.English, Does.Contain("gap"));
        Assert.That(graded.Select(defect => defect.IsInGap), Is.EqualTo(new[] { true, false, false }));
    }

    [Test]
    public void A_cluster_of_dots_can_lie_in_a_gap()
    {
        var graded = GradeOf(Parts.Touch, DarkPixels(Parts.Touch, side: 2)).Defects;

        Assert.That(graded.Select(dot => dot.IsInGap), Is.All.True);
    }

    [Test]
    public void A_reviewer_is_shown_each_band_that_a_defect_may_be_in()
    {
        var bands = Parts.Recipe(Parts.Small).Criteria.BandsFor(Spot(0.395, doubt: 0.01));

        Assert.That(
            bands.Select(band => (band.Sizes.English, band.Allowed.English, band.IsMeasured, band.IsPossible)),
            Is.EqualTo(
                new[]
                {
                    ("up to 0.15 mm", "too small to count", false, false),
                    ("0.15–0.25 mm", "3 allowed", false, false),
                    ("0.25–0.40 mm", "2 allowed", true, true),
                    ("over 0.40 mm", "none allowed", false, true),
                }
            )
        );
    }

    [TestCase(DefectKind.BrightDot, 31, 11, "dots.adjacent")]
    [TestCase(DefectKind.DarkDot, 30, 40, "dots.spacing")]
    public void Dots_are_counted_on_one_part(DefectKind kind, int subPixel, int row, string rule)
    {
        var first = Dot(Parts.Small, DefectKind.BrightDot, subPixel: 30, row: 10);
        var second = Dot(Parts.Small, kind, subPixel, row);

        Assert.That(GradeOf(Parts.Small, first, second).Violations.Single().Rule, Is.EqualTo(rule));
    }

    [Test]
    public void Dots_are_sized_on_another_part()
    {
        var small = GradeOf(Parts.Bare, DarkPixels(Parts.Bare, side: 3));
        var large = GradeOf(Parts.Bare, DarkPixels(Parts.Bare, side: 4));

        Assert.That(small.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(large.Violations.Single().Rule, Is.EqualTo("dim-spot.size"));
    }

    [TestCase(0.38, Verdict.Pass)]
    [TestCase(0.395, Verdict.Review)]
    [TestCase(0.405, Verdict.Review)]
    [TestCase(0.42, Verdict.Fail)]
    [TestCase(0.25, Verdict.Pass)]
    public void Review_is_only_where_doubt_could_change_the_verdict(double size, Verdict verdict) =>
        Assert.That(GradeOf(Parts.Small, Spot(size, doubt: 0.01)).Verdict, Is.EqualTo(verdict));

    [Test]
    public void A_smaller_size_can_be_the_worse_one()
    {
        var grade = GradeOf(Parts.Small, Spot(0.2), Spot(0.255, x: 7, doubt: 0.01));

        Assert.That(grade.Verdict, Is.EqualTo(Verdict.Review));
    }

    private static Grade GradeOf(string part, params Defect[] defects)
    {
        var recipe = Parts.Recipe(part);
        return Grader.Grade(recipe.Criteria, recipe.Panel, defects);
    }

    private static Defect Dot(string part, DefectKind kind, int subPixel, int row)
    {
        var pitch = Parts.Recipe(part).Panel.PitchMm;
        return new Defect(kind, (subPixel + 0.5) * pitch / 3, (row + 0.5) * pitch, pitch, pitch / 3);
    }

    /// <summary>Every sub-pixel of a square of pixels.</summary>
    private static Defect[] DarkPixels(string part, int side)
    {
        var dots =
            from row in Enumerable.Range(10, side)
            from subPixel in Enumerable.Range(30, 3 * side)
            select Dot(part, DefectKind.DarkDot, subPixel, row);
        return [.. dots];
    }
}
