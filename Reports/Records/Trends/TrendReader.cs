namespace TestStation.Records;

/// <summary>Works out a trend from the runs' rows.</summary>
internal sealed class TrendReader(StationContext context, Period period)
{
    private const int DaysInWeek = 7;

    private Dictionary<string, ModuleStatus>? troubled;

    public Trend Read(RunFilter filter)
    {
        // Earlier runs are read too, or a retest would pass for a first test.
        var sinceEver = filter with { From = null };
        var history = new RunReader(context).Summaries(sinceEver.Apply(context));
        var runs = history.FindAll(run => IsInRange(run, filter));
        if (runs.Count == 0)
        {
            throw new InputException(NoRuns(filter));
        }

        var units = UnitsOf(history, filter).FindAll(unit => IsInRange(unit.First, filter));
        var overall = Sum(StartOfPeriod(runs[0]), units, runs);
        var firstResults = units.Select(unit => unit.First.Id).ToHashSet();
        var readings = SeriesReader.Read(context, filter.Apply(context), firstResults);
        return new Trend(filter.Part!, filter.Simulated == true, period, overall, SumByPeriod(units, runs), readings)
        {
            Stations = ReadByStation(filter, runs),
        };
    }

    private static bool IsInRange(RunSummary run, RunFilter filter) =>
        filter.From is null || run.StartedAt >= filter.From;

    private static Message NoRuns(RunFilter filter) =>
        filter.Simulated == true
            ? new Message(
                "trend.no-simulated-runs",
                $"There are no simulated production runs of {filter.Part} in that time; --simulate chooses the simulated ones"
            )
            : new Message(
                "trend.no-real-runs",
                $"There are no real production runs of {filter.Part} in that time; --simulate chooses the simulated ones"
            );

    private static Yield Sum(DateOnly start, List<UnitResults> units, List<RunSummary> runs) =>
        new(
            start,
            units.Count,
            FirstPass: units.Count(unit => unit.First.CountsAs == Verdict.Pass),
            Final: units.Count(unit => unit.Status == ModuleStatus.Pass),
            Errors: runs.Count(run => !run.SaysSomething),
            MedianCycleSeconds(runs)
        );

    /// <summary>A failure often ends a run early, so only passes show the cycle time.</summary>
    private static double? MedianCycleSeconds(List<RunSummary> runs)
    {
        var seconds = runs.Where(run => run.Verdict == Verdict.Pass)
            .Select(run => (run.FinishedAt!.Value - run.StartedAt).TotalSeconds)
            .Order()
            .ToList();
        if (seconds.Count == 0)
        {
            return null;
        }

        var lowerMiddle = seconds[(seconds.Count - 1) / 2];
        var upperMiddle = seconds[seconds.Count / 2];
        return (lowerMiddle + upperMiddle) / 2;
    }

    private static int DaysSinceMonday(DateOnly day) => (day.DayOfWeek - DayOfWeek.Monday + DaysInWeek) % DaysInWeek;

    private List<UnitResults> UnitsOf(List<RunSummary> history, RunFilter filter)
    {
        troubled ??= StatusesOfTroubled(filter);
        List<UnitResults> units = [];
        foreach (var runs in history.GroupBy(run => Serials.KeyOf(run.Serial)))
        {
            if (RunSummary.FirstResultOf(runs) is { } first)
            {
                // A module with a result, and no fault or doubt anywhere, has passed.
                units.Add(new UnitResults(first, troubled.GetValueOrDefault(runs.Key, ModuleStatus.Pass)));
            }
        }

        return units;
    }

    /// <summary>By serial key, from all their runs up to the trend's end, whichever station made them.</summary>
    private Dictionary<string, ModuleStatus> StatusesOfTroubled(RunFilter filter)
    {
        var keys = context.RunsWithFindings().Select(run => run.SerialKey);
        var reported = context.LineModules.Select(row => row.SerialKey);
        var runs = new RunFilter(Simulated: filter.Simulated == true, Until: filter.Until)
            .Apply(context)
            .Where(run => keys.Contains(run.SerialKey) || reported.Contains(run.SerialKey));
        return new ModuleReader(context)
            .Read(runs)
            .ToDictionary(module => Serials.KeyOf(module.Serial), module => module.Standing.Status);
    }

    private List<Yield> SumByPeriod(List<UnitResults> units, List<RunSummary> runs)
    {
        var unitsByPeriod = units.ToLookup(unit => StartOfPeriod(unit.First));
        return runs.GroupBy(StartOfPeriod)
            .OrderBy(ofPeriod => ofPeriod.Key)
            .Select(ofPeriod => Sum(ofPeriod.Key, [.. unitsByPeriod[ofPeriod.Key]], [.. ofPeriod]))
            .ToList();
    }

    private List<(string Station, Trend Trend)> ReadByStation(RunFilter filter, List<RunSummary> runs)
    {
        var stations = runs.Select(run => run.Station).Distinct().Order(StringComparer.Ordinal).ToList();
        if (stations.Count < 2)
        {
            return [];
        }

        return stations.ConvertAll(station => (station, Read(filter with { Station = station })));
    }

    private DateOnly StartOfPeriod(RunSummary run)
    {
        var day = DateOnly.FromDateTime(run.StartedAt.LocalDateTime);
        return period switch
        {
            Period.Month => new DateOnly(day.Year, day.Month, 1),
            Period.Week => day.AddDays(-DaysSinceMonday(day)),
            _ => day,
        };
    }

    /// <summary>A unit's first result, and how it ended up.</summary>
    private sealed record UnitResults(RunSummary First, ModuleStatus Status);
}
