namespace TestStation.Records;

/// <summary>Gives each of a lot's units its runs and its findings.</summary>
internal sealed class LotUnitReader(StationContext context, LotRuns lot, LotStanding now, bool isClosed)
{
    private readonly GradeReader grades = new(context, lot.Rows.Select(run => run.Id), withCrops: false);
    private readonly Dictionary<string, UnitStanding> standings = now.Units.ToDictionary(unit =>
        Serials.KeyOf(unit.Serial)
    );

    /// <param name="runs">As the counts were made from them.</param>
    /// <returns>In the sample's order. At a station, only those that it has runs of.</returns>
    public List<LotUnit> Read(LotCounts counts, List<RunSummary> runs)
    {
        var shown = lot
            .InLot.Select(run => run.Id)
            .Concat(counts.Units.Select(unit => unit.CountedRun).OfType<Guid>())
            .ToHashSet();
        var byModule = runs.Where(run => shown.Contains(run.Id)).ToLookup(run => Serials.KeyOf(run.Serial));
        return counts
            .Units.Select(count => (Count: count, Runs: byModule[Serials.KeyOf(count.Serial)].ToList()))
            .Where(unit => unit.Runs.Count > 0)
            .Select(unit => Assemble(unit.Count, unit.Runs))
            .ToList();
    }

    private LotUnit Assemble(UnitCount count, List<RunSummary> runs)
    {
        var standing = standings[Serials.KeyOf(count.Serial)];
        var unit = new LotUnit(count.Serial, runs)
        {
            Count = count,
            Place = count.Place,
            Module = standing.Module,
            Wait = isClosed ? null : standing.Wait,
            TakenOut = standing.TakenOut,
            Waiver = isClosed ? standing.LastWaiver : standing.Waiver,
        };
        if (unit.Counted is not { } counted)
        {
            return unit;
        }

        var grade = GradeOf(counted);
        var violations = ViolationsOf(counted, grade);
        var others = runs.Where(run => run.Id != counted.Id && run.Voided is null && run.Verdict != Verdict.Pass);
        return unit with
        {
            Violations = [.. violations, .. FurtherViolations(others, count, violations)],
            Defects = grade.Defects,
        };
    }

    /// <summary>The numbers of their defects belong to other runs, and are left off.</summary>
    private IEnumerable<Violation> FurtherViolations(
        IEnumerable<RunSummary> others,
        UnitCount count,
        List<Violation> known
    ) =>
        others
            .SelectMany(run => ViolationsOf(run, GradeOf(run)))
            .Where(violation =>
                violation.Doubtful ? !isClosed && IsOpen(violation, count) : count.Faults.Has(violation.Severity)
            )
            .ExceptBy(known.Select(violation => (violation.Rule, violation.Doubtful)), violation =>
                (violation.Rule, violation.Doubtful)
            )
            .Select(violation => violation with { Defects = [] });

    private bool IsOpen(Violation doubt, UnitCount count) =>
        standings[Serials.KeyOf(count.Serial)].Doubts.Has(doubt.Severity);

    private Grade GradeOf(RunSummary run) => new ReviewReader(context).Apply(run, grades.GradeOf(run.Id)).Grade;

    private List<Violation> ViolationsOf(RunSummary run, Grade grade) =>
        [.. grades.BrokenLimitsOf(run.Id), .. grades.RetriedFaultsOf(run.Id), .. grade.Violations];
}
