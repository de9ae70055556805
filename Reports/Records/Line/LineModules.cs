using System.Text.Json;

namespace TestStation.Records;

/// <summary>
/// Tells each station of the modules that have shown a fault or a doubt anywhere on the line, so that carrying one to
/// another station does not put it in the pass bin.
/// </summary>
/// <remarks>The keys of the JSON are the properties of <see cref="Evidence"/>, which may only be added to.</remarks>
internal static class LineModules
{
    // Keeps a query well within the database's limit on parameters.
    private const int KeysPerQuery = 500;

    /// <summary>At the centre: those that some entries of its queue are about.</summary>
    public static List<LineModuleRow> ChangedBy(StationContext centre, long after, long upTo)
    {
        var subjects = centre
            .Queue.Where(entry => entry.Number > after && entry.Number <= upTo)
            .Select(entry => entry.Subject);
        var runIds = subjects
            .Concat(centre.Reviews.Where(row => subjects.Contains(row.Id)).Select(row => row.RunId))
            .Concat(centre.FaultDecisions.Where(row => subjects.Contains(row.Id)).Select(row => row.RunId));
        var changed = centre.Runs.Where(run => runIds.Contains(run.Id)).Select(run => run.SerialKey);
        var troubled = centre.RunsWithFindings().Where(run => changed.Contains(run.SerialKey));
        var keys = troubled.Select(run => run.SerialKey).Distinct().ToList();
        return keys.Chunk(KeysPerQuery)
            .SelectMany(some => new ModuleReader(centre).Read(centre.Runs.Where(run => some.Contains(run.SerialKey))))
            .Select(ToRow)
            .ToList();
    }

    public static void Replace(StationContext own, List<LineModuleRow> modules)
    {
        foreach (var keys in modules.Select(row => row.SerialKey).Chunk(KeysPerQuery))
        {
            own.LineModules.Where(row => keys.Contains(row.SerialKey)).ExecuteDelete();
        }

        own.AddRange(modules);
    }

    public static ILookup<(string Key, bool Simulated), Evidence> Read(IQueryable<LineModuleRow> rows) =>
        rows.AsEnumerable()
            .SelectMany(row => JsonSerializer.Deserialize<List<Evidence>>(row.Json)!, (row, run) => (row, run))
            .ToLookup(pair => (pair.row.SerialKey, pair.row.Simulated), pair => pair.run);

    private static LineModuleRow ToRow(ModuleRecord module)
    {
        // The centre's numbers mean nothing beside a station's own.
        var runs = module.Evidence.Select(run => run with { Number = null });
        return new LineModuleRow(Serials.KeyOf(module.Serial), module.Simulated, JsonSerializer.Serialize(runs));
    }
}
