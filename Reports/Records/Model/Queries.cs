namespace TestStation.Records;

/// <summary>Small questions that several stores ask of the tables.</summary>
internal static class Queries
{
    public static IQueryable<RunRow> UnfinishedRuns(this StationContext context) =>
        context.Runs.Where(run => !context.Outcomes.Any(outcome => outcome.RunId == run.Id));

    /// <summary>Those that showed a fault or a doubt, before any ruling or void.</summary>
    public static IQueryable<RunRow> RunsWithFindings(this StationContext context)
    {
        var faulty = context.Outcomes.Where(row => row.FailsMajor || row.FailsMinor).Select(row => row.RunId);
        var doubtful = context.Violations.Where(row => row.Doubtful).Select(row => row.RunId);
        return context.Runs.Where(run => faulty.Contains(run.Id) || doubtful.Contains(run.Id));
    }

    /// <summary>All the runs of the modules that these runs are of, on either kind of bench.</summary>
    public static IQueryable<RunRow> RunsOfSameModules(this StationContext context, IQueryable<RunRow> runs)
    {
        var keys = runs.Select(run => run.SerialKey);
        return context.Runs.Where(run => keys.Contains(run.SerialKey));
    }

    /// <summary>The lot of this name, in any letter case.</summary>
    public static LotRow? FindNamesake(this StationContext context, string name) =>
        context.Lots.AsEnumerable().FirstOrDefault(lot => lot.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static bool HasLot(this StationContext context, Guid lot) => context.Lots.Any(row => row.Id == lot);

    public static bool HasPlan(this StationContext context, Guid lot) => context.Openings.Any(row => row.LotId == lot);

    public static bool IsClosed(this StationContext context, Guid lot) => context.Closings.Any(row => row.LotId == lot);

    /// <summary>At a station: whether the centre decides the lot.</summary>
    public static bool IsShared(this StationContext context, Guid lot) => context.Shares.Any(row => row.LotId == lot);

    /// <summary>At a station: whether the centre is about to close the lot.</summary>
    public static bool IsSealed(this StationContext context, Guid? lot) =>
        context.Shares.Any(row => row.LotId == lot && row.Sealed);

    public static long NextLotNumber(this StationContext context) =>
        (context.Lots.Max(row => (long?)row.Number) ?? 0) + 1;

    public static long NextRunNumber(this StationContext context) =>
        (context.Runs.Max(row => (long?)row.Number) ?? 0) + 1;

    public static long NextSwitchNumber(this StationContext context) =>
        (context.Switches.Max(row => (long?)row.Number) ?? 0) + 1;

    public static long NextEventNumber(this StationContext context) =>
        (context.Events.Max(row => (long?)row.Number) ?? 0) + 1;
}
