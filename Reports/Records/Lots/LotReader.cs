namespace TestStation.Records;

/// <summary>Works out how a lot stands from its rows.</summary>
internal static class LotReader
{
    public static Lot Load(StationContext context, string name)
    {
        var lot = context.Lots.SingleOrDefault(row => row.Name == name)
            ?? throw new InputException($"There is no lot {Names.Shorten(name)}");
        var (opening, closing) = (
            context.Openings.SingleOrDefault(row => row.LotId == lot.Id),
            context.Closings.SingleOrDefault(row => row.LotId == lot.Id)
        );
        var (named, share) = (
            context.Runs.Where(run => run.LotId == lot.Id),
            context.Shares.SingleOrDefault(row => row.LotId == lot.Id)
        );
        var runs = opening is null ? named : named.Where(run => run.RecipeHash == opening.RecipeHash);
        var units = Units(context, runs, closing, opening is { DrawIsOfSerials: true } ? opening.Draw : null);
        var inLot = units.SelectMany(unit => unit.Runs).Select(run => run.Id).ToHashSet();
        var classes = context
            .Plans.Where(row => row.LotId == lot.Id)
            .OrderBy(row => row.Class)
            .AsEnumerable()
            .Select(row =>
            {
                var (severity, sample) = (row.Class.As<Severity>(), units.FindAll(unit => unit.Place < row.SampleSize));
                return new ClassStanding(
                    severity,
                    row.Aql,
                    row.Inspection.As<Inspection>(),
                    new SamplingPlan(row.CodeLetter[0], row.SampleSize, row.Accept),
                    sample.Count,
                    sample.Count(unit => unit.Fails(severity)),
                    sample.Count(unit => unit.AwaitsReview(severity))
                );
            })
            .ToList();
        var recipe = RunStore.RecipeOf(
            context,
            opening?.RecipeHash ?? runs.OrderBy(run => run.Number).First().RecipeHash
        );
        return new Lot(lot.Id, lot.Name, recipe, lot.Simulated, lot.OpenedAt.Utc(), opening?.Size, classes, units)
        {
            Supplier = opening?.Supplier ?? "",
            InspectAll = opening?.InspectAll ?? false,
            Draw = opening?.Draw ?? [],
            DrawIsOfSerials = opening?.DrawIsOfSerials ?? false,
            Resubmits = opening?.Resubmits is Guid earlier
                ? context.Lots.Single(row => row.Id == earlier).Name
                : share?.Resubmits,
            ClosedAt = closing?.ClosedAt.Utc(),
            ClosedBy = closing?.By,
            Concession = closing?.Concession,
            LeftOut = opening is null
                ? 0
                : RunStore
                    .WithResult(context)
                    .Where(run => run.LotId == lot.Id)
                    .Select(run => run.Id)
                    .AsEnumerable()
                    .Count(id => !inLot.Contains(id)),
            IsShared = share is not null,
            Awaited = closing is null ? [.. LineLots.Awaited(context, lot.Id).Select(sender => sender.Station)] : [],
            Told =
                closing is not null ? (closing.Disposition.As<Disposition>(), closing.Reason)
                : share?.Disposition is null ? null
                : (share.Disposition.As<Disposition>(), share.Reason!),
            OnLine = (share?.Serials ?? [])
                .Zip(share?.Verdicts ?? [])
                .ToDictionary(unit => unit.First, unit => unit.Second.As<Verdict>()),
        };
    }

    private static List<LotUnit> Units(
        StationContext context,
        IQueryable<RunRow> runs,
        ClosingRow? closing,
        string[]? drawnSerials
    )
    {
        var (ids, only) = (runs.Select(run => run.Id), closing?.Runs.ToHashSet());
        var summaries = RunStore
            .Summaries(context, runs, closing is null ? null : closing.Reviews ?? [])
            .FindAll(run => only?.Contains(run.Id) != false);
        var violations = context
            .Violations.Where(row => ids.Contains(row.RunId))
            .OrderBy(row => row.Position)
            .ToLookup(row => row.RunId, RunMapping.FromRow);
        var defects = context
            .Defects.Where(row => ids.Contains(row.RunId))
            .ToLookup(row => row.RunId, row => RunMapping.FromRow(row, []));
        var units = summaries
            .GroupBy(run => run.Serial)
            .ToDictionary(group => group.Key, group => new LotUnit(group.Key, [.. group]));
        // A voided unit keeps its place, so that voiding a failure cannot bring a later, better unit into the sample in its stead.
        // One that reached the centre late has the place that its station knew it to have; where stations tie, the worse goes first.
        var order = drawnSerials
            ?? summaries
                .Where(run => run.Verdict < Verdict.Error)
                .OrderBy(run => run.Turn)
                .ThenByDescending(run => run.Turn is null ? Verdict.Pass : run.MachineVerdict)
                .Select(run => run.Serial)
                .Distinct();
        var places = order.Index().ToDictionary(entry => entry.Item, entry => (int?)entry.Index);
        LotUnit Graded(LotUnit unit, RunSummary run)
        {
            var grade = ReviewStore
                .Reviewed(
                    context,
                    run,
                    new Grade(
                        [.. defects[run.Id]],
                        [.. violations[run.Id].Where(violation => violation.Defects.Count > 0)]
                    )
                )
                .Grade;
            return unit with
            {
                Place = places.GetValueOrDefault(unit.Serial),
                Violations =
                [
                    .. violations[run.Id].Where(violation => violation.Defects.Count == 0),
                    .. grade.Violations,
                ],
                Defects = grade.Defects,
            };
        }
        return
        [
            .. units
                .Values.OrderBy(unit => places.GetValueOrDefault(unit.Serial) ?? int.MaxValue)
                .Select(unit => unit.Counted is { } run ? Graded(unit, run) : unit),
        ];
    }
}
