namespace TestStation.Records;

/// <summary>Works out how a lot stands from its rows.</summary>
internal sealed class LotReader(StationContext context)
{
    public Lot Load(string name)
    {
        var lot = context.Lots.SingleOrDefault(row => row.Name == name);
        if (lot is null)
        {
            throw new InputException(LotRefusals.NotFound(name));
        }

        var opening = context.Openings.SingleOrDefault(row => row.LotId == lot.Id);
        var closing = context.Closings.SingleOrDefault(row => row.LotId == lot.Id);
        var share = context.Shares.SingleOrDefault(row => row.LotId == lot.Id);

        var runs = RunsOf(lot, opening);
        var units = new LotUnitReader(context).Read(runs, opening, closing);
        var classes = JudgeClasses(lot, units);
        var recipeHash = opening?.RecipeHash ?? runs.OrderBy(run => run.Number).First().RecipeHash;
        var recipe = StoredRecipes.Load(context, recipeHash);

        return new Lot(lot.Id, lot.Name, recipe, lot.Simulated, lot.OpenedAt.Utc(), opening?.Size, classes, units)
        {
            Supplier = opening?.Supplier ?? "",
            InspectAll = opening?.InspectAll ?? false,
            Draw = opening?.Draw ?? [],
            DrawIsOfSerials = opening?.DrawIsOfSerials ?? false,
            Resubmits = opening?.Resubmits is Guid earlier ? NameOf(earlier) : share?.Resubmits,
            ClosedAt = closing?.ClosedAt.Utc(),
            ClosedBy = closing?.By,
            Concession = closing?.Concession,
            LeftOut = opening is null ? 0 : CountLeftOut(lot, units),
            IsShared = share is not null,
            Awaited = closing is null ? AwaitedStations(lot) : [],
            Recorded = RecordedStanding.Of(closing, share),
            OnLine = share is null ? [] : VerdictsOnLine(share),
        };
    }

    private static ClassStanding Judge(PlanRow plan, List<LotUnit> units)
    {
        var severity = plan.Class.As<Severity>();
        var sample = units.FindAll(unit => unit.Place < plan.SampleSize);
        return new ClassStanding(
            severity,
            plan.Aql,
            plan.Inspection.As<Inspection>(),
            new SamplingPlan(plan.CodeLetter[0], plan.SampleSize, plan.Accept),
            Tested: sample.Count,
            Nonconforming: sample.Count(unit => unit.Fails(severity)),
            InReview: sample.Count(unit => unit.AwaitsReview(severity))
        );
    }

    private static Dictionary<string, Verdict> VerdictsOnLine(ShareRow share) =>
        share.Serials.Zip(share.Verdicts.Select(StoredValues.As<Verdict>)).ToDictionary();

    /// <summary>Once it is opened, only runs under its own version of the recipe are in it.</summary>
    private IQueryable<RunRow> RunsOf(LotRow lot, OpeningRow? opening)
    {
        var runs = context.Runs.Where(run => run.LotId == lot.Id);
        return opening is null ? runs : runs.Where(run => run.RecipeHash == opening.RecipeHash);
    }

    private List<ClassStanding> JudgeClasses(LotRow lot, List<LotUnit> units)
    {
        var plans = context.Plans.Where(row => row.LotId == lot.Id).OrderBy(row => row.Class).ToList();
        return plans.ConvertAll(plan => Judge(plan, units));
    }

    private string NameOf(Guid lotId) => context.Lots.Single(row => row.Id == lotId).Name;

    private int CountLeftOut(LotRow lot, List<LotUnit> units)
    {
        var inLot = units.SelectMany(unit => unit.Runs).Select(run => run.Id).ToHashSet();
        var namingLot = context.RunsWithResult().Where(run => run.LotId == lot.Id).Select(run => run.Id).ToList();
        return namingLot.Count(id => !inLot.Contains(id));
    }

    private List<string> AwaitedStations(LotRow lot) =>
        [.. LotSeals.Awaited(context, lot.Id).Select(sender => sender.Station)];
}
