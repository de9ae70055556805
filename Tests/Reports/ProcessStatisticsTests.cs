using CsCheck;
using TestStation.Statistics;

namespace TestStation.Reports.Tests;

/// <summary>The expected figures are worked out on paper from the definitions.</summary>
public class ProcessStatisticsTests
{
    [Test]
    public void Like_stations_are_hardly_ever_said_to_differ_and_one_that_is_off_by_two_sigma_always_is()
    {
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(1));
        List<bool[]> Trials(double offset) =>
            [
                .. Enumerable
                    .Range(0, 500)
                    .Select(_ =>
                        GroupComparison
                            .Of([
                                .. Enumerable
                                    .Range(0, 4)
                                    .Select(station =>
                                        (
                                            $"{station}",
                                            (IReadOnlyList<double>)
                                                [
                                                    .. normal
                                                        .Samples()
                                                        .Take(40)
                                                        .Select(value => station == 0 ? value + offset : value),
                                                ]
                                        )
                                    ),
                            ])
                            .Select(station => station.Differs)
                            .ToArray()
                    ),
            ];
        Assert.That(Trials(0).Count(marked => marked.Contains(true)), Is.AtMost(1));
        Assert.That(Trials(2), Is.All.EqualTo(new[] { true, false, false, false }));
    }

    /// <param name="lots">A for accepted, R for rejected.</param>
    private static Switching After(string lots, Inspection from = Inspection.Normal) =>
        lots.Aggregate(new Switching(from), (state, lot) => state.After(0, lot == 'R' ? 1 : 0));

    [TestCase("RAAAR", Inspection.Tightened)]
    [TestCase("RAAAAR", Inspection.Normal)]
    [TestCase("RRAAAA", Inspection.Tightened)]
    [TestCase("RRAAAAA", Inspection.Normal)]
    [TestCase("RRRARARAR", Inspection.Tightened)]
    [TestCase("RRRARARARAR", Inspection.Discontinued)]
    public void A_history_of_lots_sets_the_inspection(string lots, Inspection expected) =>
        Assert.That(After(lots).Inspection, Is.EqualTo(expected));

    [Test]
    public void Reduced_inspection_is_earned_by_score_and_lost_by_one_rejection()
    {
        Assert.That(
            (After(new('A', 14)).Allows(Inspection.Reduced), After(new('A', 15)).Allows(Inspection.Reduced)),
            Is.EqualTo((false, true))
        );
        Assert.That(
            (new Switching().After(5, 3).Score, new Switching().After(5, 3).After(5, 4).Score),
            Is.EqualTo((3, 0))
        );
        Assert.That(After("R", Inspection.Reduced).Inspection, Is.EqualTo(Inspection.Normal));
    }

    [Test]
    public void The_operating_curve_is_binomial()
    {
        Assert.That(
            OperatingCharacteristic.ChanceOfAcceptance(new('G', 32, 1), 0.05),
            Is.EqualTo(Math.Pow(0.95, 32) + 32 * 0.05 * Math.Pow(0.95, 31)).Within(1e-9)
        );
        Assert.That(
            OperatingCharacteristic.ShareAt(new('F', 20, 0), 0.1),
            Is.EqualTo(1 - Math.Pow(0.1, 1 / 20.0)).Within(1e-6)
        );
    }

    [Test]
    public void Individuals_take_sigma_from_the_moving_range_and_one_limit_gives_no_Cp()
    {
        var chart = ControlChart.Individuals([10, 12, 10, 12]);
        Assert.That(chart.Ucl, Is.EqualTo(11 + 3 * 2 / 1.128).Within(1e-9));
        Assert.That(
            chart.Against(null, 17),
            Has.Property("Cp")
                .Null.And.Property("Cpk")
                .EqualTo(1.128)
                .Within(1e-9)
                .And.Property("Ppk")
                .EqualTo(Math.Sqrt(3))
                .Within(1e-9)
        );
        Assert.That(chart.Cautions.Single(), Does.StartWith("Only 4 values"));
        Assert.That(
            ControlChart.Individuals([5, 5, 5]).Against(0, 9),
            Is.EqualTo(new Capability(null, null, null, null))
        );
    }

    [Test]
    public void A_shift_breaks_a_run_rule_at_its_eighth_point() =>
        Assert.That(
            ControlChart
                .Individuals([0, -3, 3, -3, 3, -3, .. Enumerable.Repeat(1.0, 7), 1.2, -3, 3, -3])
                .Points.Index()
                .Where(point => point.Item.Rule is not null)
                .Select(point => (point.Index, point.Item.Rule)),
            Is.EqualTo(new[] { (13, "eight in a row on one side") })
        );

    [Test]
    public void A_gauge_study_splits_the_variance_and_refuses_an_unbalanced_table()
    {
        // Sums of squares: part 200, operator 8, interaction 0, error 8 on 4 degrees of freedom, pooled to 5.
        List<GaugeReading> readings =
        [
            .. from part in new[] { 0, 10 }
            from bias in new[] { 0, 2 }
            from error in new[] { -1, 1 }
            select new GaugeReading($"{part}", $"{bias}", part + bias + error),
        ];
        var study = GaugeStudy.Of(readings);
        Assert.That(
            new[] { study.Repeatability, study.Reproducibility, study.PartToPart },
            Is.EqualTo(new[] { 1.6, 1.6, 49.6 }).Within(1e-9)
        );
        Assert.That((study.Ndc, study.Judgement), Is.EqualTo((5, "marginal")));
        Assert.That(
            () => GaugeStudy.Of(readings[1..]),
            Throws.ArgumentException.With.Message.Contains("has 1 of part 0")
        );
    }

    [Test]
    public void Capability_does_not_depend_on_the_unit() =>
        Gen.Select(Gen.Int[0, 100].Array[3, 40].Where(values => values.Distinct().Count() > 1), Gen.Int[1, 1000])
            .Sample(
                (values, scale) =>
                    Math.Abs(
                        ControlChart.Individuals([.. values.Select(value => (double)value)]).Against(-5, 120).Cpk!.Value
                            - ControlChart
                                .Individuals([.. values.Select(value => 7.0 + value * scale)])
                                .Against(7 - 5 * scale, 7 + 120 * scale)
                                .Cpk!.Value
                    ) < 1e-6,
                seed: "0000000000aa",
                threads: 1
            );
}
