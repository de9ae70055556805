using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>
/// Cuts a crop of each defect where it was measured; of a doubtful one, on every pattern, for whoever reviews it.
/// </summary>
internal sealed class DefectCrops(Inspection inspection, Capture capture, Grade grade)
{
    // These bound the time and the size of the record of a module with very many defects.
    private const int MostCropped = 60;
    private const int MostDoubtful = 12;

    private readonly HashSet<int> doubtful = grade
        .Violations.Where(violation => violation.Doubtful)
        .SelectMany(violation => violation.Defects)
        .Distinct()
        .Take(MostDoubtful)
        .ToHashSet();

    public IEnumerable<Defect> DefectsWithCrops() => grade.Defects.Select(WithCrops);

    private Defect WithCrops(GradedDefect graded)
    {
        var crops = PatternsFor(graded).Select(pattern => inspection.CropOf(graded.Defect, pattern));
        return graded.Defect with { Crops = [.. crops.OfType<Crop>()] };
    }

    private IEnumerable<Pattern> PatternsFor(GradedDefect graded)
    {
        var measuredOn = graded.Defect.SeenOn ?? Pattern.White;
        if (doubtful.Contains(graded.Number))
        {
            var taken = Capture.Order.Where(pattern => pattern != Pattern.Grid && capture.Has(pattern));
            return taken.Prepend(measuredOn).Distinct();
        }

        return graded.Number <= MostCropped ? [measuredOn] : [];
    }
}
