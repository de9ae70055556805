using System.Text.Json;

namespace TestStation.Records;

/// <summary>People's rulings on doubtful defects. Each is a new row, and the station's own verdict stays as it was stored.</summary>
public sealed class ReviewStore
{
    private readonly Database database;

    internal ReviewStore(Database database) => this.database = database;

    /// <summary>The production runs that have a doubt left, oldest first.</summary>
    public IReadOnlyList<RunSummary> Queue() =>
        database.Read(context =>
        {
            var doubtful = context.Violations.Where(row => row.Doubtful).Select(row => row.RunId);
            var runs = new RunFilter(Purpose: Purpose.Production)
                .Apply(context)
                .Where(run => doubtful.Contains(run.Id));
            var reviews = Standing(context, runs, null);
            return RunStore
                .Summaries(context, runs)
                .FindAll(run =>
                    run is { Verdict: < Verdict.Error, Voided: null }
                    && reviews.GetValueOrDefault(run.Id)?.InDoubt != false
                );
        });

    /// <summary>Regrades the run under its own recipe. A ruling may be corrected by another.</summary>
    /// <param name="seen">How many rulings the reviewer had before them.</param>
    public StoredRun Rule(Guid id, Ruling ruling, int seen)
    {
        new Decision(ruling.By, ruling.Reason).Checked();
        database.Write(context =>
        {
            var run = RunStore
                .Whole(context, context.Runs.Where(row => row.Id == id), withPictures: false)
                .SingleOrDefault()
                ?? throw new InputException("There is no such run");
            var lotId = context.Runs.Where(row => row.Id == id).Select(row => row.LotId).Single();
            var fault =
                run.Rulings.Count != seen ? "Someone else has just ruled on this unit; look at it again"
                : !run.Doubts.Concat(run.Rulings.Select(earlier => earlier.Defect)).Contains(ruling.Defect)
                    ? "Only a doubtful defect can be ruled on"
                : context.Shares.Any(share => share.LotId == lotId && share.Sealed)
                    ? $"Lot {run.Summary.Lot} is being closed, and takes no more results"
                : null;
            var grade = fault is null ? ruling.On(run.Result.Grade, run.Recipe) : throw new InputException(fault);
            var stored = new Stored(
                [.. run.Rulings, ruling with { At = database.Time.GetUtcNow() }],
                [.. grade.Defects.Select(graded => new Place(graded.Counted, graded.Standing))],
                grade.Violations
            );
            var (verdict, failsMajor, failsMinor) = RunMapping.Standing(run.Result with { Grade = grade });
            context.Add(
                new ReviewRow(
                    Guid.CreateVersion7(),
                    id,
                    [.. context.Reviews.Where(review => review.RunId == id).Select(review => review.Id)],
                    ruling.By,
                    verdict,
                    failsMajor,
                    failsMinor,
                    grade.Violations.Any(violation => violation.Doubtful),
                    JsonSerializer.Serialize(stored, JsonFile.Options)
                )
            );
            database.Trail.Add(
                context,
                ruling.By,
                Deed.Ruled,
                $"{run.Summary.Serial} #{ruling.Defect}: {ruling.Action.Name()}, {run.Summary.Verdict.Name()} → {verdict}",
                ruling.Reason
            );
        });
        return database.Runs.Find(id)!;
    }

    /// <summary>Of reviews made apart, at a station and at the centre, the worse stands: both then agree, whatever arrives first.</summary>
    internal static Dictionary<Guid, ReviewRow> Standing(
        StationContext context,
        IQueryable<RunRow> runs,
        Guid[]? only
    ) =>
        context
            .Reviews.Where(review => runs.Any(run => run.Id == review.RunId))
            .AsEnumerable()
            .Where(review => only?.Contains(review.Id) != false)
            .GroupBy(review => review.RunId)
            .ToDictionary(
                reviews => reviews.Key,
                reviews =>
                    reviews
                        .ExceptBy(reviews.SelectMany(review => review.Replaces), review => review.Id)
                        .MaxBy(review =>
                            (
                                review.Verdict.As<Verdict>(),
                                review.FailsMajor,
                                review.FailsMinor,
                                review.InDoubt,
                                review.Id
                            )
                        )!
            );

    internal static StoredRun Reviewed(StationContext context, StoredRun run)
    {
        var (grade, rulings) = Reviewed(context, run.Summary, run.Result.Grade);
        return run with { Result = run.Result with { Grade = grade }, Rulings = rulings };
    }

    internal static (Grade Grade, IReadOnlyList<Ruling> Rulings) Reviewed(
        StationContext context,
        RunSummary run,
        Grade measured
    )
    {
        if (run.Review is not Guid id)
        {
            return (measured, []);
        }
        var stored = JsonSerializer.Deserialize<Stored>(
            context.Reviews.Single(review => review.Id == id).Json,
            JsonFile.Options
        )!;
        var defects = measured.Defects.Select(graded =>
            graded with
            {
                Defect = stored
                    .Rulings.Where(ruling => ruling.Defect == graded.Number)
                    .Aggregate(graded.Defect, (defect, ruling) => ruling.On(defect)),
                Counted = stored.Places[graded.Number - 1].Counted,
                Standing = stored.Places[graded.Number - 1].Standing,
            }
        );
        return (new Grade([.. defects], stored.Violations), stored.Rulings);
    }

    /// <summary>The grade is kept too, so that a later version of the grader cannot change a stored verdict.</summary>
    private sealed record Stored(
        IReadOnlyList<Ruling> Rulings,
        IReadOnlyList<Place> Places,
        IReadOnlyList<Violation> Violations
    );

    private sealed record Place(bool Counted, string Standing);
}
