namespace TestStation.Records;

/// <summary>One measurement over several runs, in the order in which they were made, with the limits that held for the last.</summary>
public sealed record Series(
    string Name,
    string Title,
    string Unit,
    double? Low,
    double? High,
    IReadOnlyList<double> Values
)
{
    public Message Label => Message.Stored(Title);

    /// <summary>Those that are quantities with a limit; identities and answers have no distribution.</summary>
    internal static List<Series> Of(StationContext context, IQueryable<RunRow> runs, HashSet<Guid> only)
    {
        OrderedDictionary<string, (Series Series, List<double> Values)> all = [];
        var rows =
            from run in runs
            join row in context.Measurements on run.Id equals row.RunId
            where !row.Superseded && row.Value != null && row.Low != row.High
            orderby run.Number, row.Position
            select new
            {
                row.RunId,
                row.Name,
                row.Title,
                row.Unit,
                row.Low,
                row.High,
                row.Value,
            };
        foreach (var row in rows.AsEnumerable().Where(row => only.Contains(row.RunId)))
        {
            var values = all.TryGetValue(row.Name, out var known) ? known.Values : [];
            values.Add(row.Value!.Value);
            all[row.Name] = (new Series(row.Name, row.Title, row.Unit, row.Low, row.High, values), values);
        }
        return [.. all.Values.Select(entry => entry.Series)];
    }
}
