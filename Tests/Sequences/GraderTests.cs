using CsCheck;

namespace TestStation.Sequences.Tests;

public class GraderTests
{
    private static Grade GradeOf(string part, params Defect[] defects) =>
        Grader.Grade(Parts.Recipe(part).Criteria, Parts.Recipe(part).Panel, defects);

    private static Defect Spot(double size, double x = 5, double y = 5, double doubt = 0) =>
        new(DefectKind.Spot, x, y, size, size) { Uncertainty = new(doubt, doubt) };

    private static Defect Dot(string part, DefectKind kind, int sub, int row) =>
        new(kind, (sub + 0.5) * Pitch(part) / 3, (row + 0.5) * Pitch(part), Pitch(part), Pitch(part) / 3);

    private static double Pitch(string part) => Parts.Recipe(part).Panel.PitchMm;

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
    ) =>
        Assert.That(
            GradeOf(
                part,
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(i => new Defect(kind, 2 + 12 * (i % 3), 2 + 12 * (i / 3), length, width)),
                ]
            ).Verdict,
            Is.EqualTo(verdict)
        );

    [TestCase(Parts.Small, 0.01, "Too close to call: A spot of 0.395 mm may be over 0.40 mm")]
    [TestCase("KD050HDFIA020-C020C", 0, "A spot of 0.395 mm lies in a gap of the table, and counts as over 0.40 mm")]
    public void A_size_under_a_bands_edge_is_never_said_to_be_over_it(string part, double doubt, string expected) =>
        Assert.That(
            Grader
                .Grade(
                    Parts.Recipe(part).Criteria,
                    Parts.Recipe(part).Panel,
                    [new(DefectKind.Spot, 9, 9, 0.395, 0.395) { Uncertainty = new(doubt, doubt) }]
                )
                .Violations.Single()
                .Message,
            Does.StartWith(expected)
        );

    [Test]
    public void A_violation_reads_as_an_operator_would_say_it()
    {
        var violation = GradeOf(Parts.Small, Spot(0.1), Spot(0.3), Spot(0.35, x: 9.1)).Violations.Single();
        Assert.That(
            (violation.Message, violation.Rule, violation.Severity),
            Is.EqualTo(
                ("2 spots of 0.25–0.40 mm are 4.1 mm apart; 6 mm required, §7.1.4", "spot.spacing", Severity.Minor)
            )
        );
        Assert.That(violation.Defects, Is.EqualTo(new[] { 2, 3 }));
        Assert.That(
            GradeOf(Parts.Small, Spot(0.3), Spot(0.3, x: 10.99)).Violations.Single().Message,
            Does.Contain("5.99 mm apart")
        );
    }

    [Test]
    public void Spacing_holds_within_a_band_only() =>
        Assert.That(
            GradeOf(Parts.Small, Spot(0.2), Spot(0.3, x: 6), Spot(0.3, x: 12)).Verdict,
            Is.EqualTo(Verdict.Pass)
        );

    [TestCase(DefectKind.Spot, -0.5, Verdict.Fail)]
    [TestCase(DefectKind.Spot, -0.51, Verdict.Pass)]
    [TestCase(DefectKind.Mura, -2, Verdict.Pass)]
    [TestCase(DefectKind.Crack, -2, Verdict.Fail)]
    [TestCase(DefectKind.CoverPinhole, -2, Verdict.Fail)]
    [TestCase(DefectKind.MissingLine, -2, Verdict.Fail)]
    public void Zone_C_is_ignored_but_for_cracks_pinholes_and_function(DefectKind kind, double x, Verdict verdict) =>
        Assert.That(GradeOf(Parts.Touch, new Defect(kind, x, 5, 0.9, 0.9)).Verdict, Is.EqualTo(verdict));

    [Test]
    public void A_size_in_a_gap_says_so() =>
        Assert.That(GradeOf(Parts.Touch, Spot(0.37)).Defects[0].Standing, Does.Contain("gap"));

    [Test]
    public void Dots_are_counted_on_one_part_and_sized_on_another()
    {
        Defect[] Block(string part, int side) =>
            [
                .. Enumerable
                    .Range(0, 3 * side * side)
                    .Select(i => Dot(part, DefectKind.DarkDot, 30 + i % (3 * side), 10 + i / (3 * side))),
            ];
        Assert.That(
            GradeOf(
                Parts.Small,
                Dot(Parts.Small, DefectKind.BrightDot, 30, 10),
                Dot(Parts.Small, DefectKind.BrightDot, 31, 11)
            )
                .Violations.Single()
                .Rule,
            Is.EqualTo("dots.adjacent")
        );
        Assert.That(
            GradeOf(
                Parts.Small,
                Dot(Parts.Small, DefectKind.BrightDot, 30, 10),
                Dot(Parts.Small, DefectKind.DarkDot, 30, 40)
            )
                .Violations.Single()
                .Rule,
            Is.EqualTo("dots.spacing")
        );
        Assert.That(GradeOf(Parts.Bare, Block(Parts.Bare, 3)).Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(GradeOf(Parts.Bare, Block(Parts.Bare, 4)).Violations.Single().Rule, Is.EqualTo("dim-spot.size"));
    }

    [TestCase(0.38, Verdict.Pass)]
    [TestCase(0.395, Verdict.Review)]
    [TestCase(0.405, Verdict.Review)]
    [TestCase(0.42, Verdict.Fail)]
    [TestCase(0.25, Verdict.Pass)]
    public void Review_is_only_where_doubt_could_change_the_verdict(double size, Verdict verdict) =>
        Assert.That(GradeOf(Parts.Small, Spot(size, doubt: 0.01)).Verdict, Is.EqualTo(verdict));

    [Test]
    public void A_smaller_size_can_be_the_worse_one() =>
        Assert.That(
            GradeOf(Parts.Small, Spot(0.2), Spot(0.255, x: 7, doubt: 0.01)).Verdict,
            Is.EqualTo(Verdict.Review)
        );

    [Test]
    public void The_verdict_under_doubt_agrees_with_trying_every_size()
    {
        const double Doubt = 0.02;
        var spots = Gen.Select(Gen.Int[12, 43], Gen.Int[0, 4], Gen.Int[0, 4], (size, x, y) =>
            Spot(size / 100.0 + 0.003, 2 + 4 * x, 2 + 4 * y, Doubt)
        ).Array[1, 6];
        spots.Sample(
            found =>
            {
                var outcomes = Enumerable
                    .Range(0, 1 << found.Length)
                    .Select(bits =>
                        GradeOf(
                            Parts.Small,
                            [
                                .. found.Select(
                                    (spot, i) =>
                                        Spot(
                                            spot.LengthMm + ((bits >> i & 1) == 1 ? Doubt : -Doubt),
                                            spot.XMm,
                                            spot.YMm
                                        )
                                ),
                            ]
                        ).Verdict
                    )
                    .Distinct()
                    .ToList();
                return GradeOf(Parts.Small, found).Verdict == (outcomes is [var only] ? only : Verdict.Review);
            },
            seed: "0000000000001",
            iter: 400,
            threads: 1
        );
    }

    [Test]
    public void Another_defect_never_improves_a_verdict_and_order_never_matters()
    {
        var kinds = Gen.OneOf(
            DefectKind.Spot,
            DefectKind.DimSpot,
            DefectKind.Line,
            DefectKind.PolarizerBubble,
            DefectKind.DarkDot,
            DefectKind.Dust
        );
        var defects = Gen.Select(
            kinds,
            Gen.Double[0, 30],
            Gen.Double[0, 40],
            Gen.Double[0.1, 0.5],
            Gen.Double[0.02, 0.3],
            (kind, x, y, length, width) => new Defect(kind, x, y, length, width) { Uncertainty = new(0.01, 0.005) }
        ).Array[1, 7];
        defects.Sample(
            found =>
                GradeOf(Parts.Small, found).Verdict is var all
                && all >= GradeOf(Parts.Small, found[1..]).Verdict
                && all == GradeOf(Parts.Small, [.. Enumerable.Reverse(found)]).Verdict,
            seed: "0000000000002",
            iter: 1000,
            threads: 1
        );
    }

    [Test]
    public void A_size_that_is_no_number_is_never_graded() =>
        Assert.That(() => GradeOf(Parts.Small, Spot(double.NaN)), Throws.ArgumentException);
}
