namespace TestStation.Records;

/// <summary>Reads runs as they stand, with their reviews and voids. Both readings give the oldest first.</summary>
internal sealed class RunReader(StationContext context)
{
    private readonly ReviewReader reviews = new(context);

    /// <param name="onlyReviews">For a closed lot, the reviews that it was closed with.</param>
    public List<RunSummary> Summaries(IQueryable<RunRow> runs, Guid[]? onlyReviews = null)
    {
        var query =
            from run in runs
            from outcome in context.Outcomes.Where(outcome => outcome.RunId == run.Id).DefaultIfEmpty()
            from lot in context.Lots.Where(lot => lot.Id == run.LotId).DefaultIfEmpty()
            from voided in context.Voids.Where(voided => voided.RunId == run.Id).DefaultIfEmpty()
            orderby run.Number
            select new JoinedRun(
                run,
                voided,
                lot.Name,
                outcome.Verdict,
                (DateTime?)outcome.FinishedAt,
                (bool?)outcome.FailsMajor,
                (bool?)outcome.FailsMinor
            );
        var rows = query.ToList();
        var standingReviews = reviews.Standing(runs, onlyReviews);
        return rows.ConvertAll(row => Summarize(row, standingReviews.GetValueOrDefault(row.Run.Id)));
    }

    public List<StoredRun> Whole(IQueryable<RunRow> runs, bool withPictures)
    {
        // Summaries first: a run that finishes meanwhile then reads as unfinished throughout, never as a verdict
        // without evidence.
        var summaries = Summaries(runs);
        var rows = runs.ToDictionary(run => run.Id);
        var results = new ResultReader(context, runs.Select(run => run.Id), withPictures);
        return summaries.ConvertAll(summary => Assemble(summary, rows[summary.Id], results));
    }

    private static RunSummary Summarize(JoinedRun row, ReviewRow? review)
    {
        var run = row.Run;
        var machineVerdict = row.Verdict?.As<Verdict>() ?? Verdict.Aborted;
        var verdict = row.Verdict is not null && review is not null ? review.Verdict.As<Verdict>() : machineVerdict;
        return new RunSummary(
            run.Id,
            run.Serial,
            run.Part,
            row.LotName,
            run.Station,
            run.Simulated,
            run.StartedAt.Utc(),
            row.FinishedAt?.Utc(),
            verdict
        )
        {
            Number = run.Number,
            MachineVerdict = machineVerdict,
            Review = review?.Id,
            Turn = run.Turn,
            ReviewedBy = review?.By,
            Purpose = run.Purpose.As<Purpose>(),
            Study = run.Study,
            Operator = run.Operator,
            Voided = row.Void is null ? null : new Decision(row.Void.By, row.Void.Reason),
            FailsMajor = review?.FailsMajor ?? row.FailsMajor ?? false,
            FailsMinor = review?.FailsMinor ?? row.FailsMinor ?? false,
        };
    }

    private StoredRun Assemble(RunSummary summary, RunRow row, ResultReader results)
    {
        var recipe = StoredRecipes.Load(context, row.RecipeHash);
        var measured = results.ResultOf(summary);
        var reviewed = reviews.Apply(summary, measured.Grade);
        return new StoredRun(summary, recipe, row.Software, measured with { Grade = reviewed.Grade })
        {
            Rulings = reviewed.Rulings,
            MachineGrade = measured.Grade,
        };
    }

    /// <summary>
    /// A run's row, with those columns of its outcome that a summary needs; they are null if it has none.
    /// </summary>
    private sealed record JoinedRun(
        RunRow Run,
        VoidRow? Void,
        string? LotName,
        string? Verdict,
        DateTime? FinishedAt,
        bool? FailsMajor,
        bool? FailsMinor
    );
}
