using CsCheck;
using TestStation.Statistics;

namespace TestStation.Reports.Tests;

public class SamplingTests
{
    [TestCase(90, 0.65, Inspection.Normal, 'E', 20, 0)]
    [TestCase(90, 1.5, Inspection.Normal, 'E', 8, 0)]
    [TestCase(150, 0.65, Inspection.Normal, 'F', 20, 0)]
    [TestCase(150, 1.5, Inspection.Normal, 'F', 32, 1)]
    [TestCase(500, 0.65, Inspection.Normal, 'H', 80, 1)]
    [TestCase(500, 1.5, Inspection.Normal, 'H', 50, 2)]
    [TestCase(10, 0.65, Inspection.Normal, 'B', 10, 0)]
    [TestCase(8, 10, Inspection.Normal, 'A', 5, 1)]
    [TestCase(1000, 1.0, Inspection.Tightened, 'J', 80, 1)]
    [TestCase(1000, 1.0, Inspection.Reduced, 'J', 32, 1)]
    [TestCase(600_000, 0.025, Inspection.Tightened, 'Q', 3150, 1)]
    [TestCase(600_000, 10, Inspection.Normal, 'Q', 125, 21)]
    public void An_arrow_changes_the_sample_size_too(
        int lot,
        double aql,
        Inspection inspection,
        char letter,
        int sample,
        int accept
    ) =>
        Assert.That(
            SamplingTables.Plan(lot, aql, "II", inspection),
            Is.EqualTo(new SamplingPlan(letter, sample, accept))
        );

    [Test]
    public void Every_plan_fits_its_lot_and_tightening_never_eases_it()
    {
        var anyLot = Gen.Int[1, 20].Select(power => 1 << power);
        var anyAql = Gen.Int[0, 15].Select(column => SamplingTables.Aqls[column]);
        var anyLevel = Gen.OneOf("S-1", "S-2", "S-3", "S-4", "I", "II", "III");

        Gen.Select(anyLot, anyAql, anyLevel).Sample(FitsAndIsNotEased, seed: "0000000000004", iter: 2000, threads: 1);

        static bool FitsAndIsNotEased(int lot, double aql, string level)
        {
            var normal = SamplingTables.Plan(lot, aql, level);
            var tightened = SamplingTables.Plan(lot, aql, level, Inspection.Tightened);
            var inspectsWholeLot = tightened.SampleSize == lot;
            var isNoEasier = ShareAtEvenOdds(tightened) <= 1.1 * ShareAtEvenOdds(normal);
            return normal.SampleSize <= lot && (inspectsWholeLot || isNoEasier);
        }

        // About the share of nonconforming units at which half of the lots are accepted.
        static double ShareAtEvenOdds(SamplingPlan plan) => (plan.Accept + 0.7) / plan.SampleSize;
    }

    [TestCase(1, 1.0, "II")]
    [TestCase(100, 1.2, "II")]
    [TestCase(100, 1.0, "IV")]
    public void What_the_tables_lack_is_refused(int lot, double aql, string level) =>
        Assert.That(() => SamplingTables.Plan(lot, aql, level), Throws.ArgumentException);
}
