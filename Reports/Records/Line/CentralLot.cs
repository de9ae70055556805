namespace TestStation.Records;

/// <summary>What a station needs to copy of one of the centre's lots.</summary>
/// <param name="Seal">None unless the lot waits to be closed.</param>
internal sealed record CentralLot(
    LotRow Row,
    Lot Standing,
    OpeningRow Opening,
    List<PlanRow> Plans,
    RecipeRow Recipe,
    List<LotActionRow> Actions,
    ClosingRow? Closing,
    SealRow? Seal
)
{
    public static CentralLot Read(StationContext centre, LotRow lot)
    {
        var opening = centre.Openings.Single(row => row.LotId == lot.Id);
        var closing = centre.Closings.SingleOrDefault(row => row.LotId == lot.Id);
        var standing = new LotReader(centre).Load(lot.Name);
        var plans = centre.Plans.Where(row => row.LotId == lot.Id).ToList();
        var recipe = centre.Recipes.Single(row => row.Hash == opening.RecipeHash);
        var seal = closing is null ? centre.Seals.SingleOrDefault(row => row.LotId == lot.Id) : null;
        var actions = centre.LotActions.Where(row => row.LotId == lot.Id).ToList();
        return new CentralLot(lot, standing, opening, plans, recipe, actions, closing, seal);
    }

    /// <summary>Adds the rows that the station lacks, and replaces its note of how the lot stands.</summary>
    /// <param name="ownId">The station's id for the lot.</param>
    /// <returns>False if the lot cannot be copied yet.</returns>
    public bool TryCopyTo(StationContext own, Guid ownId)
    {
        if (!own.HasLot(ownId))
        {
            // A run has named it this very moment; it is offered with that run.
            if (own.FindNamesake(Row.Name) is not null)
            {
                return false;
            }

            own.Add(Row with { Id = ownId, Number = own.NextLotNumber() });
        }

        if (!own.Recipes.Any(row => row.Hash == Recipe.Hash))
        {
            own.Add(Recipe);
        }

        if (!own.HasPlan(ownId))
        {
            own.AddRange(Plans.Select(plan => plan with { LotId = ownId }));
            own.Add(Opening with { LotId = ownId, Resubmits = null });
        }

        var known = own.LotActions.Select(row => row.Id).ToHashSet();
        own.AddRange(Actions.Where(row => !known.Contains(row.Id)).Select(row => row with { LotId = ownId }));

        if (Closing is not null && !own.IsClosed(ownId))
        {
            own.Add(Closing with { LotId = ownId });
            if (Standing.Disposition == Disposition.Cancelled)
            {
                CancelledLots.FreeNameOf(own, ownId);
            }
        }

        own.Shares.Where(row => row.LotId == ownId).ExecuteDelete();
        own.Add(ToShareRow(ownId));
        return true;
    }

    private ShareRow ToShareRow(Guid ownId)
    {
        var units = Standing.Units;
        var explanation = Standing.Explanation;
        return new ShareRow(
            ownId,
            Sealed: Seal is not null,
            Standing.Disposition.Name(),
            explanation.English,
            Standing.Resubmits,
            Serials: [.. units.Select(unit => unit.Serial)],
            Verdicts: [.. units.Select(unit => (unit.Counted?.CountsAs ?? Verdict.Aborted).Name())],
            MessageColumn.Write(explanation)
        );
    }
}
