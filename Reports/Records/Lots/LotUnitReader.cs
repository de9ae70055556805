namespace TestStation.Records;

/// <summary>Gathers a lot's runs into units, and gives each its place in the sample and its findings.</summary>
internal sealed class LotUnitReader(StationContext context)
{
    /// <returns>In the sample's order.</returns>
    public List<LotUnit> Read(IQueryable<RunRow> runs, OpeningRow? opening, ClosingRow? closing)
    {
        var summaries = SummariesOf(runs, closing);
        var grades = new GradeReader(context, runs.Select(run => run.Id), withCrops: false);

        var sample = opening is { DrawIsOfSerials: true } ? opening.Draw : InOrderOfTesting(summaries);
        var places = sample.Index().ToDictionary(entry => entry.Item, entry => (int?)entry.Index);

        return summaries
            .GroupBy(run => run.Serial)
            .Select(ofSerial => new LotUnit(ofSerial.Key, [.. ofSerial]))
            .OrderBy(unit => places.GetValueOrDefault(unit.Serial) ?? int.MaxValue)
            .Select(unit => WithResult(unit, places.GetValueOrDefault(unit.Serial), grades))
            .ToList();
    }

    /// <remarks>
    /// A voided unit keeps its place, so that voiding a failure cannot bring a later, better unit into the sample in
    /// its stead. One that reached the centre late has the place that its station knew it to have; where stations tie,
    /// the worse goes first.
    /// </remarks>
    private static IEnumerable<string> InOrderOfTesting(List<RunSummary> runs) =>
        runs.Where(run => run.HasResult)
            .OrderBy(run => run.Turn)
            .ThenByDescending(run => run.Turn is null ? Verdict.Pass : run.MachineVerdict)
            .Select(run => run.Serial)
            .Distinct();

    /// <summary>A closed lot has the runs and the reviews that it was closed with, and no others.</summary>
    private List<RunSummary> SummariesOf(IQueryable<RunRow> runs, ClosingRow? closing)
    {
        var reader = new RunReader(context);
        if (closing is null)
        {
            return reader.Summaries(runs);
        }

        var closedWith = closing.Runs.ToHashSet();
        return reader.Summaries(runs, onlyReviews: closing.Reviews ?? []).FindAll(run => closedWith.Contains(run.Id));
    }

    private LotUnit WithResult(LotUnit unit, int? place, GradeReader grades)
    {
        if (unit.Counted is not { } run)
        {
            return unit;
        }

        var grade = new ReviewReader(context).Apply(run, grades.GradeOf(run.Id)).Grade;
        return unit with
        {
            Place = place,
            Violations = [.. grades.BrokenLimitsOf(run.Id), .. grade.Violations],
            Defects = grade.Defects,
        };
    }
}
