namespace TestStation.Records;

/// <summary>Works out how a lot stands from its rows.</summary>
internal static class LotReader
{
    public static Lot Load(StationContext context, string name)
    {
        var lot = context.Lots.SingleOrDefault(row => row.Name == name) ?? throw new InputException($"There is no lot {Names.Shorten(name)}");
        var (opening, closing) = (context.Openings.SingleOrDefault(row => row.LotId == lot.Id), context.Closings.SingleOrDefault(row => row.LotId == lot.Id));
        var runs = context.Runs.Where(run => run.LotId == lot.Id);
        var units = Units(context, runs, closing?.Runs.ToHashSet(), opening is { DrawIsOfSerials: true } ? opening.Draw : null);
        var classes = context.Plans.Where(row => row.LotId == lot.Id).OrderBy(row => row.Class).AsEnumerable().Select(row =>
        {
            var (severity, sample) = (row.Class.As<Severity>(), units.FindAll(unit => unit.Place < row.SampleSize));
            return new ClassStanding(severity, row.Aql, row.Inspection.As<Inspection>(), new SamplingPlan(row.CodeLetter[0], row.SampleSize, row.Accept),
                sample.Count, sample.Count(unit => unit.Fails(severity)), sample.Count(unit => unit.AwaitsReview(severity)));
        }).ToList();
        var recipe = RunStore.RecipeOf(context, opening?.RecipeHash ?? runs.OrderBy(run => run.Number).First().RecipeHash);
        return new Lot(lot.Id, lot.Name, recipe, lot.Simulated, lot.OpenedAt.Utc(), opening?.Size, classes, units)
        {
            Supplier = opening?.Supplier ?? "",
            InspectAll = opening?.InspectAll ?? false,
            Draw = opening?.Draw ?? [],
            DrawIsOfSerials = opening?.DrawIsOfSerials ?? false,
            Resubmits = opening?.Resubmits is Guid earlier ? context.Lots.Single(row => row.Id == earlier).Name : null,
            ClosedAt = closing?.ClosedAt.Utc(),
            ClosedBy = closing?.By,
            Concession = closing?.Concession,
        };
    }

    private static List<LotUnit> Units(StationContext context, IQueryable<RunRow> runs, HashSet<Guid>? only, string[]? drawnSerials)
    {
        var ids = runs.Select(run => run.Id);
        var violations = context.Violations.Where(row => ids.Contains(row.RunId)).OrderBy(row => row.Position).ToLookup(row => row.RunId, RunMapping.FromRow);
        var defects = context.Defects.Where(row => ids.Contains(row.RunId)).ToLookup(row => row.RunId, row => RunMapping.FromRow(row, []));
        var summaries = RunStore.Summaries(context, runs).FindAll(run => only?.Contains(run.Id) != false);
        var units = summaries.GroupBy(run => run.Serial).ToDictionary(group => group.Key, group => new LotUnit(group.Key, [.. group]));
        // A voided unit keeps its place, so that voiding a failure cannot bring a later, better unit into the sample in its stead.
        var order = drawnSerials ?? summaries.Where(run => run.Verdict < Verdict.Error).Select(run => run.Serial).Distinct();
        var places = order.Index().ToDictionary(entry => entry.Item, entry => (int?)entry.Index);
        return
        [
            .. units.Values.OrderBy(unit => places.GetValueOrDefault(unit.Serial) ?? int.MaxValue).Select(unit => unit.Counted is { Id: var id }
                ? unit with { Place = places.GetValueOrDefault(unit.Serial), Violations = [.. violations[id]], Defects = [.. defects[id]] }
                : unit),
        ];
    }
}
