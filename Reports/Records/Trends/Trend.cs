namespace TestStation.Records;

/// <summary>
/// One part's production over time. A unit's readings are those of its first result, so that retests do not weigh
/// twice.
/// </summary>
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
        field ??= CompareReadings();

    /// <summary>A camera that reads differently shows here, since defects have no mean.</summary>
    public IReadOnlyList<GroupStanding> YieldComparison => CompareStations(trend => trend.FirstPassesAsOnes());

    /// <summary>
    /// By station, the measurements in which it differs from the others; no series stands for its yield.
    /// </summary>
    public ILookup<string, Series?> Differences =>
        FindDifferences().ToLookup(found => found.Station, found => found.Series);

    /// <param name="filter">With its part, and whether it is of simulated runs.</param>
    public static Trend Of(Database database, RunFilter filter, Period period)
    {
        var production = filter with { Purpose = Purpose.Production };
        return database.Read(context => new TrendReader(context, period).Read(production));
    }

    private List<(Series Series, IReadOnlyList<GroupStanding> Stations)> CompareReadings()
    {
        if (Stations.Count < 2)
        {
            return [];
        }

        return [.. Readings.Select(series => (series, CompareStations(trend => trend.ValuesOf(series.Name))))];
    }

    private IReadOnlyList<GroupStanding> CompareStations(Func<Trend, IReadOnlyList<double>> valuesOf) =>
        GroupComparison.Of([.. Stations.Select(own => (own.Station, valuesOf(own.Trend)))]);

    private IReadOnlyList<double> ValuesOf(string measurement) =>
        Readings.FirstOrDefault(series => series.Name == measurement)?.Values ?? [];

    /// <summary>
    /// 1 for each unit that passed its first test and 0 for each other, so that their mean is the yield.
    /// </summary>
    private List<double> FirstPassesAsOnes() =>
        [.. Enumerable.Range(0, Overall.Units).Select(unit => unit < Overall.FirstPass ? 1.0 : 0.0)];

    private IEnumerable<(string Station, Series? Series)> FindDifferences()
    {
        foreach (var (series, stations) in Comparisons)
        {
            foreach (var station in stations.Where(station => station.Differs))
            {
                yield return (station.Name, series);
            }
        }

        foreach (var station in YieldComparison.Where(station => station.Differs))
        {
            yield return (station.Name, null);
        }
    }
}
