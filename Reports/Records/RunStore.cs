using System.Reflection;

namespace TestStation.Records;

/// <summary>Runs are begun, finished and read. Nothing is ever changed or removed.</summary>
public sealed class RunStore
{
    private static readonly string Software = typeof(RunStore).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
    private readonly Database database;

    internal RunStore(Database database) => this.database = database;

    /// <summary>Call before power goes on. A lot that has not been opened is noted, with no plan as yet.</summary>
    public Guid Begin(string serial, Recipe recipe, string? lot, bool simulated, Purpose purpose = Purpose.Production) => database.Write(context =>
    {
        recipe.CheckSerial(serial);
        var row = new RunRow(Guid.CreateVersion7(database.Time.GetUtcNow()), (context.Runs.Max(run => (long?)run.Number) ?? 0) + 1, database.Station, serial, recipe.Part,
            lot is null ? null : database.Lots.Join(context, lot, recipe.Part, simulated).Id, Keep(context, recipe), Software, simulated, database.Now, purpose.Name());
        context.Add(row);
        return row.Id;
    });

    /// <summary>One transaction, so that a verdict is never on record without its evidence.</summary>
    public void Finish(Guid id, RunResult result) => database.Write(context =>
    {
        context.AddRange(RunMapping.ToRows(id, result, database.Now));
        return 0;
    });

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<RunSummary> List(string? serial = null, string? lot = null) => database.Read(context => Summaries(context, context.Runs
        .Where(run => (serial == null || run.Serial == serial) && (lot == null || context.Lots.Any(row => row.Id == run.LotId && row.Name == lot)))));

    public StoredRun? Find(Guid id) => database.Read(context =>
    {
        if (context.Runs.SingleOrDefault(run => run.Id == id) is not { } row)
        {
            return null;
        }
        return new StoredRun(Summaries(context, context.Runs.Where(run => run.Id == id))[0], RecipeOf(context, row.RecipeHash), row.Software, RunMapping.FromRows(context, row));
    });

    /// <summary>The latest passing reference of a part's golden unit, and the latest check since then that the bench completed.</summary>
    public (StoredRun? Reference, StoredRun? Check) Golden(string part, bool simulated)
    {
        var production = Purpose.Production.Name();
        var runs = database.Read(context => Summaries(context, context.Runs.Where(run => run.Part == part && run.Simulated == simulated && run.Purpose != production)));
        var at = runs.FindLastIndex(run => run is { Purpose: Purpose.GoldenReference, Verdict: Verdict.Pass });
        var check = at < 0 ? null : runs.Skip(at).LastOrDefault(run => run is { Purpose: Purpose.GoldenCheck, Verdict: < Verdict.Error });
        return (at < 0 ? null : Find(runs[at].Id), check is null ? null : Find(check.Id));
    }

    internal static string Keep(StationContext context, Recipe recipe)
    {
        var hash = recipe.Hash;
        if (!context.Recipes.Any(row => row.Hash == hash))
        {
            context.Add(new RecipeRow(hash, recipe.Part, [.. recipe.Files.Select(file => file.Name)], [.. recipe.Files.Select(file => file.Text)]));
        }
        return hash;
    }

    internal static Recipe RecipeOf(StationContext context, string hash)
    {
        var row = context.Recipes.Single(recipe => recipe.Hash == hash);
        return RecipeCatalog.Restore([.. row.FileNames.Zip(row.FileTexts, (name, text) => new RecipeFile(name, text))]);
    }

    internal static List<RunSummary> Summaries(StationContext context, IQueryable<RunRow> runs) =>
    [
        .. (from run in runs
            from outcome in context.Outcomes.Where(outcome => outcome.RunId == run.Id).DefaultIfEmpty()
            from lot in context.Lots.Where(lot => lot.Id == run.LotId).DefaultIfEmpty()
            orderby run.Number
            select new { run, Lot = lot.Name, outcome.Verdict, FinishedAt = (DateTime?)outcome.FinishedAt, Major = (bool?)outcome.FailsMajor, Minor = (bool?)outcome.FailsMinor })
        .AsEnumerable()
        .Select(row => new RunSummary(row.run.Id, row.run.Serial, row.run.Part, row.Lot, row.run.Station, row.run.Simulated, row.run.StartedAt.Utc(), row.FinishedAt?.Utc(),
            row.Verdict?.As<Verdict>() ?? Verdict.Aborted) { Purpose = row.run.Purpose.As<Purpose>(), FailsMajor = row.Major == true, FailsMinor = row.Minor == true }),
    ];
}
