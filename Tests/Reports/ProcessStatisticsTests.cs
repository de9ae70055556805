using CsCheck;
using MathNet.Numerics.Distributions;
using TestStation.Statistics;

namespace TestStation.Reports.Tests;

/// <summary>The expected figures are worked out on paper from the definitions.</summary>
public class ProcessStatisticsTests
{
    [Test]
    public void Like_stations_are_hardly_ever_said_to_differ_and_one_that_is_off_by_two_sigma_always_is()
    {
        var normal = new Normal(new Random(1));

        var alike = Enumerable.Range(0, 500).Select(_ => WhichOfFourDiffer(normal, offsetOfFirst: 0)).ToList();
        var oneOff = Enumerable.Range(0, 500).Select(_ => WhichOfFourDiffer(normal, offsetOfFirst: 2)).ToList();

        Assert.That(alike.Count(marked => marked.Contains(true)), Is.AtMost(1));
        Assert.That(oneOff, Is.All.EqualTo(new[] { true, false, false, false }));
    }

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
        Assert.That(After(new string('A', 14)).Allows(Inspection.Reduced), Is.False);
        Assert.That(After(new string('A', 15)).Allows(Inspection.Reduced), Is.True);

        var acceptedWithRoom = new Switching().After(accept: 5, nonconforming: 3);
        Assert.That(acceptedWithRoom.Score, Is.EqualTo(3));
        Assert.That(acceptedWithRoom.After(accept: 5, nonconforming: 4).Score, Is.Zero);

        Assert.That(After("R", Inspection.Reduced).Inspection, Is.EqualTo(Inspection.Normal));
    }

    [Test]
    public void The_operating_curve_is_binomial()
    {
        Assert.That(
            OperatingCharacteristic.ChanceOfAcceptance(new SamplingPlan('G', 32, 1), share: 0.05),
            Is.EqualTo(Math.Pow(0.95, 32) + 32 * 0.05 * Math.Pow(0.95, 31)).Within(1e-9)
        );
        Assert.That(
            OperatingCharacteristic.ShareAt(new SamplingPlan('F', 20, 0), chance: 0.1),
            Is.EqualTo(1 - Math.Pow(0.1, 1 / 20.0)).Within(1e-6)
        );
    }

    [Test]
    public void Individuals_take_sigma_from_the_moving_range_and_one_limit_gives_no_Cp()
    {
        var chart = ControlChart.Individuals([10, 12, 10, 12]);
        var capability = chart.Against(lsl: null, usl: 17);

        Assert.That(chart.Ucl, Is.EqualTo(11 + 3 * 2 / 1.128).Within(1e-9));
        Assert.That(capability.Cp, Is.Null);
        Assert.That(capability.Cpk, Is.EqualTo(1.128).Within(1e-9));
        Assert.That(capability.Ppk, Is.EqualTo(Math.Sqrt(3)).Within(1e-9));
        Assert.That(chart.Caveats.Single().English, Does.StartWith("Only 4 values"));
    }

    [Test]
    public void Values_that_do_not_vary_give_no_index() =>
        Assert.That(
            ControlChart.Individuals([5, 5, 5]).Against(0, 9),
            Is.EqualTo(new Capability(null, null, null, null))
        );

    [Test]
    public void A_shift_breaks_a_run_rule_at_its_eighth_point()
    {
        var chart = ControlChart.Individuals([0, -3, 3, -3, 3, -3, .. Enumerable.Repeat(1.0, 7), 1.2, -3, 3, -3]);

        var breaches = chart
            .Points.Select((point, index) => (Index: index, Rule: point.BrokenRule?.English))
            .Where(point => point.Rule is not null);

        Assert.That(breaches, Is.EqualTo(new[] { (13, "eight in a row on one side") }));
    }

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

        Assert.That(study.Repeatability, Is.EqualTo(1.6).Within(1e-9));
        Assert.That(study.Reproducibility, Is.EqualTo(1.6).Within(1e-9));
        Assert.That(study.PartToPart, Is.EqualTo(49.6).Within(1e-9));
        Assert.That(study.Ndc, Is.EqualTo(5));
        Assert.That(study.Rating.English, Is.EqualTo("marginal"));
        Assert.That(
            () => GaugeStudy.Of(readings[1..]),
            Throws.ArgumentException.With.Message.Contains("has 1 of part 0")
        );
    }

    [TestCase(0, GaugeAcceptance.Unresolved)]
    [TestCase(9, GaugeAcceptance.Acceptable)]
    [TestCase(10, GaugeAcceptance.Marginal)]
    [TestCase(30, GaugeAcceptance.Marginal)]
    [TestCase(31, GaugeAcceptance.NotAcceptable)]
    public void A_gauge_is_marginal_from_ten_to_thirty_percent(double percent, GaugeAcceptance expected)
    {
        var variance = percent * percent;
        var study = new GaugeStudy(
            [],
            [],
            variance,
            Reproducibility: 0,
            PartToPart: 100 * 100 - variance,
            InteractionPooled: true
        );

        Assert.That(study.Acceptance, Is.EqualTo(expected));
    }

    [Test]
    public void Capability_does_not_depend_on_the_unit()
    {
        var anyValues = Gen.Int[0, 100].Array[3, 40].Where(values => values.Distinct().Count() > 1);
        var anyScale = Gen.Int[1, 1000];

        Gen.Select(anyValues, anyScale)
            .Sample(
                (values, scale) => Math.Abs(Cpk(values, zero: 0, scale: 1) - Cpk(values, zero: 7, scale)) < 1e-6,
                seed: "0000000000aa",
                threads: 1
            );

        static double Cpk(int[] values, double zero, int scale)
        {
            var chart = ControlChart.Individuals([.. values.Select(value => zero + value * scale)]);
            return chart.Against(zero - 5 * scale, zero + 120 * scale).Cpk!.Value;
        }
    }

    private static bool[] WhichOfFourDiffer(Normal normal, double offsetOfFirst)
    {
        List<(string, IReadOnlyList<double>)> stations = [];
        for (var station = 0; station < 4; station++)
        {
            var offset = station == 0 ? offsetOfFirst : 0;
            var readings = normal.Samples().Take(40).Select(value => value + offset).ToList();
            stations.Add(($"{station}", readings));
        }

        return [.. GroupComparison.Of(stations).Select(standing => standing.Differs)];
    }

    /// <param name="lots">A for accepted, R for rejected.</param>
    private static Switching After(string lots, Inspection from = Inspection.Normal) =>
        lots.Aggregate(new Switching(from), (state, lot) => state.After(accept: 0, nonconforming: lot == 'R' ? 1 : 0));
}
