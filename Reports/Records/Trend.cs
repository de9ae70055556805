namespace TestStation.Records;

public enum Period
{
    Day,
    Week,
    Month,
}

/// <summary>The units that got their first result in one period. Final yield is by their latest result up to the end of the trend.</summary>
/// <param name="Errors">Runs that the bench spoilt or that were stopped; they are in no yield.</param>
public sealed record Yield(DateOnly Start, int Units, int FirstPass, int Final, int Errors, double? MedianCycleSeconds);

/// <summary>One part's production over time. A unit's readings are those of its first result, so that retests do not weigh twice.</summary>
public sealed record Trend(
    string Part,
    bool Simulated,
    Period Period,
    Yield Overall,
    IReadOnlyList<Yield> Periods,
    IReadOnlyList<Series> Readings
)
{
    /// <summary>The same for each station on its own, where there are several.</summary>
    public IReadOnlyList<(string Station, Trend Trend)> Stations { get; init; } = [];

    /// <summary>For each measurement, how each station's readings lie against the others'.</summary>
    public IReadOnlyList<(Series Series, IReadOnlyList<GroupStanding> Stations)> Comparisons =>
        field ??= [
            .. Readings
                .Where(_ => Stations.Count > 1)
                .Select(series =>
                    (
                        series,
                        GroupComparison.Of([
                            .. Stations.Select(one =>
                                (
                                    one.Station,
                                    one.Trend.Readings.FirstOrDefault(own => own.Name == series.Name)?.Values ?? []
                                )
                            ),
                        ])
                    )
                ),
        ];

    /// <summary>A camera that reads differently shows here, since defects have no mean.</summary>
    public IReadOnlyList<GroupStanding> YieldComparison =>
        GroupComparison.Of([
            .. Stations.Select(one =>
                (
                    one.Station,
                    (IReadOnlyList<double>)
                        [
                            .. Enumerable
                                .Range(0, one.Trend.Overall.Units)
                                .Select(unit => unit < one.Trend.Overall.FirstPass ? 1.0 : 0),
                        ]
                )
            ),
        ]);

    /// <summary>By station, the measurements in which it differs from the others; no series stands for its yield.</summary>
    public ILookup<string, Series?> Differences =>
        Comparisons
            .Select(one => (Series: (Series?)one.Series, one.Stations))
            .Append((Series: null, Stations: YieldComparison))
            .SelectMany(
                one => one.Stations.Where(station => station.Differs),
                (one, station) => (station.Name, one.Series)
            )
            .ToLookup(one => one.Name, one => one.Series);

    /// <param name="filter">With its part, and whether it is of simulated runs.</param>
    public static Trend Of(Database database, RunFilter filter, Period period) =>
        database.Read(context => Of(context, filter with { Purpose = Purpose.Production }, period));

    private static Trend Of(StationContext context, RunFilter filter, Period period)
    {
        // Earlier runs are read too, or a retest would pass for a first test.
        var history = RunStore.Summaries(context, (filter with { From = null }).Apply(context));
        bool IsMeant(RunSummary run) => !(run.StartedAt < filter.From);
        var units = history
            .Where(run => run is { Verdict: < Verdict.Error, Voided: null })
            .GroupBy(run => run.Serial)
            .Select(runs => (First: RunSummary.FirstResultOf(runs)!, Last: runs.Last()))
            .Where(unit => IsMeant(unit.First))
            .ToList();
        var runs = history.FindAll(IsMeant);
        DateOnly StartOf(RunSummary run) =>
            DateOnly.FromDateTime(run.StartedAt.LocalDateTime) is var day && period == Period.Month
                ? day.AddDays(1 - day.Day)
            : period == Period.Week ? day.AddDays(-((int)day.DayOfWeek + 6) % 7)
            : day;
        var unitsByPeriod = units.ToLookup(unit => StartOf(unit.First));
        return runs.Count == 0
            ? throw new InputException(
                $"There are no {(filter.Simulated == true ? "simulated" : "real")} production runs of {filter.Part} in that time; --simulate chooses the simulated ones"
            )
            : new Trend(
                filter.Part!,
                filter.Simulated == true,
                period,
                Sum(StartOf(runs[0]), units, runs),
                [
                    .. runs.GroupBy(StartOf)
                        .OrderBy(group => group.Key)
                        .Select(group => Sum(group.Key, [.. unitsByPeriod[group.Key]], [.. group])),
                ],
                Series.Of(context, filter.Apply(context), [.. units.Select(unit => unit.First.Id)])
            )
            {
                Stations = runs.Select(run => run.Station).Distinct().Order(StringComparer.Ordinal).ToList()
                    is [_, _, ..] stations
                    ? stations.ConvertAll(station => (station, Of(context, filter with { Station = station }, period)))
                    : [],
            };
    }

    private static Yield Sum(DateOnly start, List<(RunSummary First, RunSummary Last)> units, List<RunSummary> runs)
    {
        // A failure often ends a run early, so only passes show the cycle time.
        var seconds = runs.Where(run => run.Verdict == Verdict.Pass)
            .Select(run => (run.FinishedAt - run.StartedAt)!.Value.TotalSeconds)
            .Order()
            .ToList();
        return new Yield(
            start,
            units.Count,
            units.Count(unit => unit.First.Verdict == Verdict.Pass),
            units.Count(unit => unit.Last.Verdict == Verdict.Pass),
            runs.Count(run => run.Verdict >= Verdict.Error),
            seconds.Count == 0 ? null : (seconds[(seconds.Count - 1) / 2] + seconds[seconds.Count / 2]) / 2
        );
    }
}
