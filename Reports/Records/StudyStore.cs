namespace TestStation.Records;

/// <param name="Findings">Empty if it came through, or while a side is missing.</param>
public sealed record StudyUnit(string Serial, StoredRun? Before, StoredRun? After, IReadOnlyList<string> Findings)
{
    public IReadOnlyList<Message> Faults => [.. Findings.Select(Message.Stored)];

    public Verdict Verdict =>
        Findings.Count > 0 ? Verdict.Fail
        : Before is null || After is null || After.Summary.Verdict == Verdict.Review ? Verdict.Review
        : Verdict.Pass;
}

/// <summary>The same modules tested before and after one stress. It stands at <c>review</c> until it is complete.</summary>
public sealed record ReliabilityStudy(
    Guid Id,
    string Name,
    Recipe Recipe,
    string Stress,
    string Conditions,
    bool Simulated,
    DateTimeOffset OpenedAt,
    IReadOnlyList<StudyUnit> Units
)
{
    public Verdict Verdict =>
        Units
            .Select(unit => unit.Verdict)
            .Append(Units.Count < Recipe.Reliability!.Samples ? Verdict.Review : Verdict.Pass)
            .Max();

    public Message Explanation => Message.Stored(Reason);

    public string Reason =>
        Verdict switch
        {
            Verdict.Fail =>
                $"{Units.Count(unit => unit.Verdict == Verdict.Fail)} of {Units.Count} module{(Units.Count == 1 ? "" : "s")} did not come through.",
            Verdict.Pass => $"All {Units.Count} modules came through.",
            _ =>
                $"{Units.Count(unit => unit.Verdict == Verdict.Pass)} of the {Math.Max(Units.Count, Recipe.Reliability!.Samples)} modules needed have a clear result on both sides.",
        };
}

/// <summary>Reliability and gauge studies: named sets of runs that stand apart from production.</summary>
public sealed class StudyStore
{
    private readonly Database database;

    internal StudyStore(Database database) => this.database = database;

    /// <param name="conditions">What was really applied, where it differs from the datasheet's.</param>
    public ReliabilityStudy Open(string name, Recipe recipe, string stress, string? conditions, bool simulated)
    {
        var stresses = recipe.Reliability?.Stresses
            ?? throw new InputException($"The recipe of {recipe.Part} has no reliability tests");
        var printed = stresses.GetValueOrDefault(stress)
            ?? throw new InputException(Names.Unknown("stress", stress, stresses.Keys));
        database.Write(context =>
            string.IsNullOrWhiteSpace(name)
            || context.Studies.Any(row => row.Name == name)
            || context.Runs.Any(run => run.Study == name)
                ? throw new InputException(
                    $"A study needs a name of its own, and '{Names.Shorten(name)}' is empty or taken"
                )
                : context.Add(
                    new StudyRow(
                        Guid.CreateVersion7(),
                        name,
                        recipe.Part,
                        stress,
                        conditions ?? printed,
                        simulated,
                        RunStore.Keep(context, recipe),
                        database.Now
                    )
                )
        );
        return Get(name);
    }

    /// <summary>The last result before the stress, and the first after it: a retest does not wash a failure out.</summary>
    public ReliabilityStudy Get(string name)
    {
        var row = database.Read(context => Row(context, name));
        var recipe = database.Read(context => RunStore.RecipeOf(context, row.RecipeHash));
        var units = database
            .Runs.Stream(new(Study: name))
            .GroupBy(run => run.Summary.Serial)
            .Select(runs =>
            {
                var results = runs.Where(run => run.Summary.Verdict < Verdict.Error).ToList();
                var (before, after) = (
                    results.FindLast(run => run.Summary.Purpose == Purpose.Before),
                    results.Find(run => run.Summary.Purpose == Purpose.After)
                );
                return new StudyUnit(
                    runs.Key,
                    before,
                    after,
                    before is null || after is null ? [] : [.. recipe.Reliability!.Judge(before.Result, after.Result)]
                );
            });
        return new ReliabilityStudy(
            row.Id,
            name,
            recipe,
            row.Stress,
            row.Conditions,
            row.Simulated,
            row.OpenedAt.Utc(),
            [.. units]
        );
    }

    /// <summary>A gauge study's readings of one measurement. The operator is the station where none was named.</summary>
    public (IReadOnlyList<GaugeReading> Readings, bool Simulated) GaugeReadings(string study, string measurement)
    {
        var runs = database
            .Runs.Stream(new(Study: study, Purpose: Purpose.Gauge))
            .Where(run => run.Summary.Verdict < Verdict.Error)
            .ToList();
        var known = runs.SelectMany(run => run.Result.Measurements).Select(one => one.Name).Distinct().ToList();
        return runs.Count == 0
                ? throw new InputException(
                    $"No run with a result belongs to the study '{Names.Shorten(study)}'; make them with 'teststation run --study'"
                )
            : !known.Contains(measurement) ? throw new InputException(Names.Unknown("measurement", measurement, known))
            : (
                [
                    .. from run in runs
                    from one in run.Result.Measurements
                    where one.Name == measurement
                    select new GaugeReading(
                        run.Summary.Serial,
                        run.Summary.Operator ?? run.Summary.Station,
                        one.Value!.Value
                    ),
                ],
                runs[0].Summary.Simulated
            );
    }

    internal static void CheckJoins(StationContext context, RunOrder order, string part, bool simulated)
    {
        if (order.Study is not { } name)
        {
            return;
        }
        var study =
            order.Purpose == Purpose.Gauge
                ? context.Studies.SingleOrDefault(row => row.Name == name)
                : Row(context, name);
        var sides = RunStore
            .Summaries(context, context.Runs.Where(run => run.Study == name && run.Serial == order.Serial))
            .Where(run => run.Verdict < Verdict.Error)
            .Select(run => run.Purpose)
            .ToList();
        var fault =
            study is not null && order.Purpose == Purpose.Gauge ? "is a reliability study; give --stage before or after"
            : (study is not null && (study.Part, study.Simulated) != (part, simulated))
            || context.Runs.Any(run => run.Study == name && (run.Part != part || run.Simulated != simulated))
                ? "is of another part, or of another kind of bench"
            : order.Purpose == Purpose.After && !sides.Contains(Purpose.Before)
                ? $"has no result of {order.Serial} from before the stress"
            : order.Purpose == Purpose.Before && sides.Contains(Purpose.After)
                ? $"already has a result of {order.Serial} from after the stress"
            : null;
        _ = fault is null ? 0 : throw new InputException($"The study {Names.Shorten(name)} {fault}");
    }

    private static StudyRow Row(StationContext context, string name) =>
        context.Studies.SingleOrDefault(row => row.Name == name)
        ?? throw new InputException(
            $"There is no reliability study {Names.Shorten(name)}; open it with 'teststation reliability open'"
        );
}
