using System.Collections.Concurrent;
using System.Reflection;

namespace TestStation.Records;

/// <summary>Runs are begun, finished and read. Nothing is ever changed or removed.</summary>
public sealed class RunStore
{
    private const int PageSize = 100;
    private static readonly string Software = typeof(RunStore)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion;
    private static readonly ConcurrentDictionary<string, Recipe> RecipesByHash = new();
    private readonly Database database;

    internal RunStore(Database database) => this.database = database;

    /// <summary>Call before power goes on. A lot that has not been opened is noted, with no plan as yet.</summary>
    public Guid Begin(RunOrder order, Recipe recipe, bool simulated)
    {
        recipe.CheckSerial(order.Serial);
        if (order is { Lot: not null, Purpose: not Purpose.Production })
        {
            throw new InputException("Only a production run can join a lot");
        }
        var (id, running) = (Guid.CreateVersion7(database.Time.GetUtcNow()), database.File.Running);
        try
        {
            database.Insert(context =>
            {
                running.TryHold(id);
                StudyStore.CheckJoins(context, order, recipe.Part, simulated);
                var joined = order.Lot is null
                    ? default((Guid Lot, int Turn)?)
                    : database.Lots.Admit(context, order.Lot, order.Serial, recipe, simulated);
                _ = joined is null ? 0 : context.SaveChanges();
                // In plain SQL, since every run waits for this, and EF takes most of a second over its first query.
                var hash = recipe.Hash;
                var known = SqliteStore.Texts(
                    SqliteStore.ConnectionOf(context),
                    $"SELECT ifnull(max(Number), 0) FROM Runs UNION ALL SELECT count(*) FROM Recipes WHERE Hash = '{hash}'"
                );
                var row = new RunRow(
                    id,
                    long.Parse(known[0]) + 1,
                    database.Station,
                    order.Serial,
                    recipe.Part,
                    joined?.Lot,
                    hash,
                    Software,
                    simulated,
                    database.Now,
                    order.Purpose.Name(),
                    order.Study,
                    order.Operator,
                    joined?.Turn
                );
                return known[1] == "0" ? [RowOf(recipe), row] : [row];
            });
            return id;
        }
        catch
        {
            running.Release(id);
            throw;
        }
    }

    /// <summary>One transaction, so that a verdict is never on record without its evidence, nor left out of the queue.</summary>
    public void Finish(Guid id, RunResult result)
    {
        try
        {
            var rows = RunMapping.ToRows(id, result, database.Now);
            database.Insert(_ => [.. rows, QueueRow.For(rows[0])!]);
        }
        finally
        {
            database.File.Running.Release(id);
        }
    }

    /// <summary>Stores as aborted the runs whose process died, or whose result could not be stored.</summary>
    public IReadOnlyList<RunSummary> Recover()
    {
        var (running, recovered) = (database.File.Running, new List<RunSummary>());
        foreach (
            var id in database
                .Read(context => Unfinished(context).Select(run => run.Id).ToList())
                .Where(id => SqliteStore.Guarded(database.Path, () => running.TryHold(id)))
        )
        {
            // It may have ended between the query and the lock.
            if (Find(id)!.Summary is { FinishedAt: null } run)
            {
                Finish(id, RunMapping.CutOff(run.StartedAt));
                recovered.Add(run);
            }
            running.Release(id);
        }
        return recovered;
    }

    /// <summary>Newest first.</summary>
    /// <param name="before">The number of the last run of the page before.</param>
    public IReadOnlyList<RunSummary> Latest(RunFilter filter, int count, long? before = null) =>
        database.Read(context =>
        {
            var bound = before ?? long.MaxValue;
            var ids = filter
                .Apply(context)
                .Where(run => run.Number < bound)
                .OrderByDescending(run => run.Number)
                .Select(run => run.Id)
                .Take(count)
                .ToList();
            return Summaries(context, context.Runs.Where(run => ids.Contains(run.Id)))
                .OrderByDescending(run => run.Number)
                .ToList();
        });

    /// <summary>The parts that have runs, with the kind of bench that made them.</summary>
    public IReadOnlyList<(string Part, bool Simulated)> Parts() =>
        database.Read(context =>
            context
                .Runs.Select(run => new { run.Part, run.Simulated })
                .Distinct()
                .AsEnumerable()
                .Select(kind => (kind.Part, kind.Simulated))
                .Order()
                .ToList()
        );

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<RunSummary> List(RunFilter? filter = null) =>
        database.Read(context => Summaries(context, (filter ?? new()).Apply(context)));

    public StoredRun? Find(Guid id) =>
        database.Read(context =>
            Whole(context, context.Runs.Where(run => run.Id == id), withPictures: true).SingleOrDefault()
        );

    /// <summary>Oldest first, a page at a time and without their pictures, so that any number can pass through in the same memory.</summary>
    public IEnumerable<StoredRun> Stream(RunFilter filter)
    {
        for (var after = 0L; ; )
        {
            var page = database.Read(context =>
            {
                var numbers = filter
                    .Apply(context)
                    .Where(run => run.Number > after)
                    .OrderBy(run => run.Number)
                    .Select(run => run.Number)
                    .Take(PageSize)
                    .ToList();
                after = numbers.LastOrDefault();
                return Whole(context, context.Runs.Where(run => numbers.Contains(run.Number)), withPictures: false);
            });
            foreach (var run in page)
            {
                yield return run;
            }
            if (page.Count < PageSize)
            {
                yield break;
            }
        }
    }

    /// <summary>The latest passing reference of a part's golden unit, and the latest check since then that the bench completed.</summary>
    public (StoredRun? Reference, StoredRun? Check) Golden(string part, bool simulated)
    {
        var reference = List(new(Part: part, Simulated: simulated, Purpose: Purpose.GoldenReference))
            .LastOrDefault(run => run.Verdict == Verdict.Pass);
        var check = reference is null
            ? null
            : List(new(reference.Serial, Part: part, Simulated: simulated))
                .SkipWhile(run => run.Id != reference.Id)
                .LastOrDefault(run => run is { Purpose: Purpose.GoldenCheck, Verdict: < Verdict.Error });
        return (reference is null ? null : Find(reference.Id), check is null ? null : Find(check.Id));
    }

    internal static IQueryable<RunRow> Unfinished(StationContext context) =>
        context.Runs.Where(run => !context.Outcomes.Any(outcome => outcome.RunId == run.Id));

    /// <summary>Those that say something of their module.</summary>
    internal static IQueryable<RunRow> WithResult(StationContext context) =>
        context.Runs.Where(run =>
            context.Outcomes.Any(outcome =>
                outcome.RunId == run.Id && outcome.Verdict != "error" && outcome.Verdict != "aborted"
            )
        );

    internal static string Keep(StationContext context, Recipe recipe)
    {
        var hash = recipe.Hash;
        if (!context.Recipes.Any(row => row.Hash == hash))
        {
            context.Add(RowOf(recipe));
        }
        return hash;
    }

    internal static Recipe RecipeOf(StationContext context, string hash) => RecipesByHash.GetOrAdd(hash, _ =>
        {
            var row = context.Recipes.Single(recipe => recipe.Hash == hash);
            return RecipeCatalog.Restore([
                .. row.FileNames.Zip(row.FileTexts, (name, text) => new RecipeFile(name, text)),
            ]);
        });

    /// <param name="onlyReviews">For a closed lot, the reviews that it was closed with.</param>
    internal static List<RunSummary> Summaries(
        StationContext context,
        IQueryable<RunRow> runs,
        Guid[]? onlyReviews = null
    )
    {
        var rows = (
            from run in runs
            from outcome in context.Outcomes.Where(outcome => outcome.RunId == run.Id).DefaultIfEmpty()
            from lot in context.Lots.Where(lot => lot.Id == run.LotId).DefaultIfEmpty()
            from voided in context.Voids.Where(voided => voided.RunId == run.Id).DefaultIfEmpty()
            orderby run.Number
            select new
            {
                run,
                voided,
                Lot = lot.Name,
                outcome.Verdict,
                FinishedAt = (DateTime?)outcome.FinishedAt,
                Major = (bool?)outcome.FailsMajor,
                Minor = (bool?)outcome.FailsMinor,
            }
        ).ToList();
        var reviews = ReviewStore.Standing(context, runs, onlyReviews);
        return rows.ConvertAll(row =>
        {
            var review = reviews.GetValueOrDefault(row.run.Id);
            return new RunSummary(
                row.run.Id,
                row.run.Serial,
                row.run.Part,
                row.Lot,
                row.run.Station,
                row.run.Simulated,
                row.run.StartedAt.Utc(),
                row.FinishedAt?.Utc(),
                row.Verdict is null ? Verdict.Aborted : (review?.Verdict ?? row.Verdict).As<Verdict>()
            )
            {
                Number = row.run.Number,
                MachineVerdict = row.Verdict?.As<Verdict>() ?? Verdict.Aborted,
                Review = review?.Id,
                Turn = row.run.Turn,
                ReviewedBy = review?.By,
                Purpose = row.run.Purpose.As<Purpose>(),
                Study = row.run.Study,
                Operator = row.run.Operator,
                Voided = row.voided is null ? null : new Decision(row.voided.By, row.voided.Reason),
                FailsMajor = review?.FailsMajor ?? row.Major == true,
                FailsMinor = review?.FailsMinor ?? row.Minor == true,
            };
        });
    }

    internal static List<StoredRun> Whole(StationContext context, IQueryable<RunRow> runs, bool withPictures)
    {
        // Summaries first: a run that finishes meanwhile then reads as unfinished throughout, never as a verdict without evidence.
        var summaries = Summaries(context, runs);
        var (rows, resultOf) = (
            runs.ToDictionary(run => run.Id),
            RunMapping.Reader(context, runs.Select(run => run.Id), withPictures)
        );
        return summaries.ConvertAll(run =>
            ReviewStore.Reviewed(
                context,
                new StoredRun(run, RecipeOf(context, rows[run.Id].RecipeHash), rows[run.Id].Software, resultOf(run))
            )
        );
    }

    private static RecipeRow RowOf(Recipe recipe) =>
        new(
            recipe.Hash,
            recipe.Part,
            [.. recipe.Files.Select(file => file.Name)],
            [.. recipe.Files.Select(file => file.Text)]
        );
}
