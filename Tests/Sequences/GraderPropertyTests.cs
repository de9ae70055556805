using CsCheck;
using static TestStation.Sequences.Tests.Glass;

namespace TestStation.Sequences.Tests;

public class GraderPropertyTests
{
    [Test]
    public void The_verdict_under_doubt_agrees_with_trying_every_size()
    {
        // The odd thousandths keep both ends of a size off the bands' edges.
        var spot = Gen.Select(Gen.Int[12, 43], Gen.Int[0, 4], Gen.Int[0, 4], (hundredths, column, row) =>
            Spot(hundredths / 100.0 + 0.003, 2 + 4 * column, 2 + 4 * row, doubt: 0.02)
        );
        var modules = spot.Array[1, 6];

        modules.Sample(
            spots => VerdictOf(spots) == VerdictByTryingEverySize(spots),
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
            {
                var verdict = VerdictOf(found);
                return verdict >= VerdictOf(found[1..]) && verdict == VerdictOf(Enumerable.Reverse(found));
            },
            seed: "0000000000002",
            iter: 1000,
            threads: 1
        );
    }

    private static Verdict VerdictOf(IEnumerable<Defect> defects) => GradeOf(Parts.Recipe(), [.. defects]).Verdict;

    /// <summary>Grades every combination of the spots' smallest and largest sizes, each taken as exact.</summary>
    private static Verdict VerdictByTryingEverySize(Defect[] spots)
    {
        HashSet<Verdict> verdicts = [];
        for (var combination = 0; combination < 1 << spots.Length; combination++)
        {
            var exact = spots.Select((spot, index) => AtOneEnd(spot, isLargest: (combination & (1 << index)) != 0));
            verdicts.Add(VerdictOf(exact));
        }

        return verdicts.Count == 1 ? verdicts.Single() : Verdict.Review;
    }

    private static Defect AtOneEnd(Defect spot, bool isLargest)
    {
        var doubt = spot.Uncertainty.LengthMm;
        var size = isLargest ? spot.LengthMm + doubt : spot.LengthMm - doubt;
        return Spot(size, spot.XMm, spot.YMm);
    }
}
