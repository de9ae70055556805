namespace TestStation.Records;

/// <summary>Opens lots, works out how they stand, and closes them.</summary>
public sealed class LotStore
{
    private const int LongestName = 64;
    private readonly Database database;

    internal LotStore(Database database) => this.database = database;

    /// <summary>Gives a new lot, or one that runs have already named, its size and its plan for each class.</summary>
    public Lot Open(string name, Recipe recipe, int size, bool simulated)
    {
        database.Write(context =>
        {
            var lot = Join(context, name, recipe.Part, simulated);
            if (context.Plans.Any(plan => plan.LotId == lot.Id))
            {
                throw new InputException($"Lot {name} is already open, with its plan");
            }
            var (sampling, hash) = (recipe.Sampling, RunStore.Keep(context, recipe));
            foreach (var (severity, aql) in new[] { (Severity.Major, sampling.MajorAql), (Severity.Minor, sampling.MinorAql) })
            {
                var plan = PlanFor(size, aql, sampling.Level, Inspection.Normal);
                context.Add(new PlanRow(lot.Id, severity.Name(), size, sampling.Level, aql, Inspection.Normal.Name(), $"{plan.CodeLetter}", plan.SampleSize, plan.Accept, hash));
            }
            return 0;
        });
        return Get(name);
    }

    /// <exception cref="InputException">The tables have no such plan.</exception>
    public static SamplingPlan PlanFor(int size, double aql, string level, Inspection inspection)
    {
        try
        {
            return SamplingTables.Plan(size, aql, level, inspection);
        }
        catch (ArgumentException e)
        {
            throw new InputException($"No sampling plan: {e.Message}");
        }
    }

    public Lot Get(string name) => database.Read(context => Load(context, name));

    /// <summary>Records the disposition. No run can join the lot afterwards.</summary>
    public Lot Close(string name)
    {
        database.Write(context => Load(context, name) switch
        {
            { ClosedAt: not null } => throw new InputException($"Lot {name} is already closed"),
            { Disposition: Disposition.Open } lot => throw new InputException($"Lot {name} cannot be closed yet: {lot.Reason}"),
            var lot => context.Add(new ClosingRow(lot.Id, lot.Disposition.Name(), lot.Reason, database.Now)),
        });
        return Get(name);
    }

    internal LotRow Join(StationContext context, string name, string part, bool simulated)
    {
        if (name.Length is 0 or > LongestName || name.Any(char.IsControl) || name != name.Trim())
        {
            throw new InputException($"'{Names.Shorten(name)}' cannot name a lot: use 1 to {LongestName} printable characters, with no space at either end");
        }
        static string Kind(bool simulated) => simulated ? "simulated" : "real";
        return context.Lots.SingleOrDefault(lot => lot.Name == name) switch
        {
            null => context.Add(new LotRow(Guid.CreateVersion7(database.Time.GetUtcNow()), name, part, simulated, database.Station, database.Now)).Entity,
            var lot when lot.Part != part => throw new InputException($"Lot {name} is of {lot.Part}, not {part}"),
            var lot when lot.Simulated != simulated => throw new InputException($"Lot {name} is {Kind(lot.Simulated)}, so a {Kind(simulated)} run cannot join it"),
            var lot when context.Closings.Any(closing => closing.LotId == lot.Id) => throw new InputException($"Lot {name} is closed; nothing can be added to it"),
            var lot => lot,
        };
    }

    private static Lot Load(StationContext context, string name)
    {
        var lot = context.Lots.SingleOrDefault(row => row.Name == name) ?? throw new InputException($"There is no lot {Names.Shorten(name)}");
        var (runs, closedAt) = (context.Runs.Where(run => run.LotId == lot.Id), context.Closings.SingleOrDefault(row => row.LotId == lot.Id)?.ClosedAt.Utc());
        var violations = context.Violations.Where(row => runs.Any(run => run.Id == row.RunId)).OrderBy(row => row.Position).ToLookup(row => row.RunId, RunMapping.FromRow);
        var defects = context.Defects.Where(row => runs.Any(run => run.Id == row.RunId)).ToLookup(row => row.RunId, row => RunMapping.FromRow(row, []));
        var summaries = RunStore.Summaries(context, runs).Where(run => !(run.FinishedAt > closedAt)).ToList();
        var order = summaries.Index().ToDictionary(run => run.Item.Id, run => run.Index);
        var units = summaries.GroupBy(run => run.Serial).Select(group => new LotUnit(group.Key, [.. group]))
            .Select(unit => unit.Counted is { Id: var id } ? unit with { Violations = [.. violations[id]], Defects = [.. defects[id]] } : unit)
            .OrderBy(unit => unit.Counted is { } counted ? order[counted.Id] : int.MaxValue).ToList();
        var plans = context.Plans.Where(row => row.LotId == lot.Id).OrderBy(row => row.Class).ToList();
        var classes = plans.ConvertAll(row =>
        {
            var (severity, sample) = (row.Class.As<Severity>(), units.Where(unit => unit.Counted is not null).Take(row.SampleSize).ToList());
            return new ClassStanding(severity, row.Aql, row.Inspection.As<Inspection>(), new SamplingPlan(row.CodeLetter[0], row.SampleSize, row.Accept),
                sample.Count, sample.Count(unit => unit.Fails(severity)), sample.Count(unit => unit.AwaitsReview(severity)));
        });
        var recipe = RunStore.RecipeOf(context, plans.FirstOrDefault()?.RecipeHash ?? runs.OrderBy(run => run.Number).First().RecipeHash);
        return new Lot(lot.Id, lot.Name, recipe, lot.Simulated, lot.OpenedAt.Utc(), plans.FirstOrDefault()?.LotSize, classes, units) { ClosedAt = closedAt };
    }
}
