namespace TestStation.Records;

internal static class SeriesReader
{
    /// <summary>
    /// The measurements that are quantities with a limit; identities and answers have no distribution.
    /// </summary>
    /// <param name="only">The ids of those among the runs whose values count.</param>
    public static List<Series> Read(StationContext context, IQueryable<RunRow> runs, HashSet<Guid> only)
    {
        var readings =
            from run in runs
            join row in context.Measurements on run.Id equals row.RunId
            where !row.Superseded && row.Value != null && row.Low != row.High
            orderby run.Number, row.Position
            select new Reading(row.RunId, row.Name, row.Title, row.LabelJson, row.Unit, row.Low, row.High, row.Value);

        // A row at a time, since of all but the last only the value is kept.
        OrderedDictionary<string, SeriesBuilder> byName = [];
        foreach (var reading in readings.AsEnumerable().Where(reading => only.Contains(reading.RunId)))
        {
            if (!byName.TryGetValue(reading.Name, out var series))
            {
                series = new SeriesBuilder();
                byName.Add(reading.Name, series);
            }

            series.Add(reading);
        }

        return [.. byName.Values.Select(series => series.Build())];
    }

    private sealed record Reading(
        Guid RunId,
        string Name,
        string Title,
        string? LabelJson,
        string Unit,
        double? Low,
        double? High,
        double? Value
    );

    private sealed class SeriesBuilder
    {
        private readonly List<double> values = [];
        private Reading? last;

        public void Add(Reading reading)
        {
            values.Add(reading.Value!.Value);
            last = reading;
        }

        public Series Build()
        {
            var label = MessageColumn.ReadLabel(last!.LabelJson, last.Title);
            return new Series(last.Name, label, last.Unit, last.Low, last.High, values);
        }
    }
}
