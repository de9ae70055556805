namespace TestStation.Records;

/// <summary>Gathers runs into modules. A simulated module is never the real one of the same serial.</summary>
internal sealed class ModuleReader(StationContext context)
{
    // Keeps a query well within the database's limit on parameters.
    private const int KeysPerQuery = 500;

    public static (string Key, bool Simulated) IdentityOf(RunSummary run) => (Serials.KeyOf(run.Serial), run.Simulated);

    public ModuleRecord Read(string serial, bool simulated)
    {
        var key = Serials.KeyOf(serial);
        var runs = new RunReader(context).Summaries(
            context.Runs.Where(run => run.SerialKey == key && run.Simulated == simulated)
        );
        var reported = LineModules.Read(context.LineModules.Where(row => row.SerialKey == key));
        return new ModuleRecord(runs.Count > 0 ? runs[0].Serial : serial, simulated, runs, reported[(key, simulated)]);
    }

    /// <param name="runs">All the runs of some modules.</param>
    public List<ModuleRecord> Read(IQueryable<RunRow> runs)
    {
        var summaries = new RunReader(context).Summaries(runs);
        var keys = runs.Select(run => run.SerialKey);
        var reported = LineModules.Read(context.LineModules.Where(row => keys.Contains(row.SerialKey)));
        return summaries
            .GroupBy(IdentityOf)
            .Select(module => new ModuleRecord(
                module.First().Serial,
                module.Key.Simulated,
                [.. module],
                reported[module.Key]
            ))
            .ToList();
    }

    /// <returns>By run, how its module stands.</returns>
    public Dictionary<Guid, ModuleStanding> StandingsOf(IReadOnlyCollection<RunSummary> runs)
    {
        var standings = runs.Select(run => Serials.KeyOf(run.Serial))
            .Distinct()
            .Chunk(KeysPerQuery)
            .SelectMany(keys => Read(context.Runs.Where(run => keys.Contains(run.SerialKey))))
            .ToDictionary(module => IdentityOf(module.Runs[0]), module => module.Standing);
        return runs.DistinctBy(run => run.Id).ToDictionary(run => run.Id, run => standings[IdentityOf(run)]);
    }
}
