namespace TestStation.Records;

/// <summary>Reliability and gauge studies: named sets of runs that stand apart from production.</summary>
public sealed class StudyStore
{
    private readonly Database database;

    internal StudyStore(Database database) => this.database = database;

    /// <param name="conditions">What was really applied, where it differs from the datasheet's.</param>
    public ReliabilityStudy Open(string name, Recipe recipe, string stress, string? conditions, bool simulated)
    {
        var printedConditions = ConditionsOf(recipe, stress);
        database.Write(context =>
        {
            if (string.IsNullOrWhiteSpace(name) || IsTaken(context, name))
            {
                throw new InputException(StudyMessages.NameEmptyOrTaken(name));
            }

            var recipeHash = StoredRecipes.Keep(context, recipe);
            context.Add(
                new StudyRow(
                    Guid.CreateVersion7(),
                    name,
                    recipe.Part,
                    stress,
                    conditions ?? printedConditions,
                    simulated,
                    recipeHash,
                    database.Now
                )
            );
        });
        return Get(name);
    }

    /// <summary>
    /// The last result before the stress, and the first after it: a retest does not wash a failure out.
    /// </summary>
    public ReliabilityStudy Get(string name)
    {
        var row = database.Read(context => context.Studies.SingleOrDefault(study => study.Name == name));
        if (row is null)
        {
            throw new InputException(StudyMessages.NotFound(name));
        }

        var recipe = database.Read(context => StoredRecipes.Load(context, row.RecipeHash));
        var units = database
            .Runs.Stream(new RunFilter(Study: name))
            .GroupBy(run => Serials.KeyOf(run.Summary.Serial))
            .Select(runs => Judge(runs.First().Summary.Serial, runs, recipe))
            .ToList();
        return new ReliabilityStudy(
            row.Id,
            name,
            recipe,
            row.Stress,
            row.Conditions,
            row.Simulated,
            row.OpenedAt.Utc(),
            units
        );
    }

    /// <summary>
    /// A gauge study's readings of one measurement. The operator is the station where none was named.
    /// </summary>
    public (IReadOnlyList<GaugeReading> Readings, bool Simulated) GaugeReadings(string study, string measurement)
    {
        var filter = new RunFilter(Study: study, Purpose: Purpose.Gauge);
        var runs = database.Runs.Stream(filter).Where(run => run.Summary.HasResult).ToList();
        if (runs.Count == 0)
        {
            throw new InputException(StudyMessages.NoRuns(study));
        }

        var measured = runs.SelectMany(run => run.Result.Measurements).Select(taken => taken.Name).Distinct().ToList();
        if (!measured.Contains(measurement))
        {
            throw new InputException(Names.NotKnown("measurement", measurement, measured));
        }

        var readings = runs.SelectMany(run => ReadingsOf(run, measurement)).ToList();
        return (readings, runs[0].Summary.Simulated);
    }

    private static string ConditionsOf(Recipe recipe, string stress)
    {
        if (recipe.Reliability is not { } reliability)
        {
            throw new InputException(StudyMessages.NoReliabilityTests(recipe.Part));
        }

        if (!reliability.Stresses.TryGetValue(stress, out var conditions))
        {
            throw new InputException(Names.NotKnown("stress", stress, reliability.Stresses.Keys));
        }

        return conditions;
    }

    private static bool IsTaken(StationContext context, string name) =>
        context.Studies.Any(row => row.Name == name) || context.Runs.Any(run => run.Study == name);

    private static StudyUnit Judge(string serial, IEnumerable<StoredRun> runs, Recipe recipe)
    {
        var results = runs.Where(run => run.Summary.HasResult).ToList();
        var before = results.FindLast(run => run.Summary.Purpose == Purpose.Before);
        var after = results.Find(run => run.Summary.Purpose == Purpose.After);
        if (before is null || after is null)
        {
            return new StudyUnit(serial, before, after, Faults: []);
        }

        return new StudyUnit(serial, before, after, [.. recipe.Reliability!.Faults(before.Result, after.Result)]);
    }

    private static IEnumerable<GaugeReading> ReadingsOf(StoredRun run, string measurement)
    {
        var appraiser = run.Summary.Operator ?? run.Summary.Station;
        return run
            .Result.Measurements.Where(taken => taken.Name == measurement)
            .Select(taken => new GaugeReading(Serials.KeyOf(run.Summary.Serial), appraiser, taken.Value!.Value));
    }
}
