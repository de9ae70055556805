namespace TestStation.Records;

/// <summary>Keeps a station's lots and the centre's in step. Every station gets every open lot, so that it can test for it while the link is down.</summary>
internal sealed class LotExchange(Database station, Database centre, Guid sender)
{
    private readonly Dictionary<Guid, Guid> offered = [];

    public bool IsAwaited =>
        centre.Read(context =>
            context.Members.Any(member =>
                member.SenderId == sender
                && !context.Closings.Any(closing => closing.LotId == member.LotId)
                && context.Seals.Any(seal => seal.LotId == member.LotId && seal.Id != member.Confirmed)
            )
        );

    /// <summary>Hands one of the station's lots over. Lots of one name are one lot, unless they differ in part or each has a plan of its own.</summary>
    /// <returns>The centre's id for it.</returns>
    public Guid Offer(Guid id)
    {
        if (offered.TryGetValue(id, out var known))
        {
            return known;
        }
        // From here on the station cannot decide it, so what is read of it stays true.
        var (lot, hasPlan, isClosed) = station.Write(own =>
        {
            var closed = own.Closings.Any(row => row.LotId == id);
            if (!closed && !own.Shares.Any(row => row.LotId == id))
            {
                own.Add(new ShareRow(id, false, null, null, null, [], []));
            }
            return (own.Lots.Single(row => row.Id == id), own.Openings.Any(row => row.LotId == id), closed);
        });
        return offered[id] = centre.Write(context =>
        {
            if (
                context.Members.SingleOrDefault(member => member.SenderId == sender && member.OwnLotId == id) is
                { } joined
            )
            {
                return joined.LotId;
            }
            var namesake = LotStore.Namesake(context, lot.Name);
            var same =
                context.Lots.Any(row => row.Id == id) ? id
                : context.Members.FirstOrDefault(member => member.OwnLotId == id) is { } twin ? twin.LotId
                : namesake is not null
                && (namesake.Part, namesake.Simulated) == (lot.Part, lot.Simulated)
                && !isClosed
                && !(hasPlan && HasPlan(context, namesake.Id))
                    ? namesake.Id
                : (Guid?)null;
            if (same is null)
            {
                var name = Enumerable
                    .Range(1, int.MaxValue - 1)
                    .Select(n => n == 1 ? $"{lot.Name} ({station.Station})" : $"{lot.Name} ({station.Station} {n})")
                    .Prepend(lot.Name)
                    .First(candidate => LotStore.Namesake(context, candidate) is null);
                centre.Store.Insert(context, [lot with { Name = name, Number = LotStore.NextNumber(context) }]);
            }
            return context.Add(new MemberRow(sender, id, same ?? id, null)).Entity.LotId;
        });
    }

    /// <summary>Copies the centre's open lots to the station, with how each stands.</summary>
    /// <returns>The seals of those that are now sealed here and have no run under way.</returns>
    public List<SealRow> Fetch()
    {
        var undecided = station.Read(own =>
            own.Shares.Where(share => !own.Closings.Any(closing => closing.LotId == share.LotId))
                .Select(share => share.LotId)
                .ToList()
        );
        var lots = centre.Read(context =>
            context
                .Lots.Where(lot =>
                    context.Openings.Any(opening => opening.LotId == lot.Id)
                    && (
                        !context.Closings.Any(closing => closing.LotId == lot.Id)
                        || context.Members.Any(member =>
                            member.SenderId == sender && member.LotId == lot.Id && undecided.Contains(member.OwnLotId)
                        )
                    )
                )
                .OrderBy(lot => lot.Number)
                .ToList()
        );
        return [.. lots.Select(lot => Join(lot) is Guid own ? Copy(lot, own) : null).OfType<SealRow>()];
    }

    /// <summary>By the centre's id of each lot that the station has.</summary>
    public Dictionary<Guid, Guid> OwnIds()
    {
        var here = station.Read(own => own.Lots.Select(lot => lot.Id).ToHashSet());
        return centre.Read(context =>
            context
                .Members.Where(member => member.SenderId == sender)
                .AsEnumerable()
                .Where(member => here.Contains(member.OwnLotId))
                .DistinctBy(member => member.LotId)
                .ToDictionary(member => member.LotId, member => member.OwnLotId)
        );
    }

    public void Confirm(SealRow seal) =>
        centre.Write(context =>
            context
                .Members.Where(member => member.SenderId == sender && member.LotId == seal.LotId)
                .ExecuteUpdate(set => set.SetProperty(member => member.Confirmed, seal.Id))
        );

    private static bool HasPlan(StationContext context, Guid lot) => context.Openings.Any(row => row.LotId == lot);

    /// <summary>The centre learns that the station has the lot before the station does.</summary>
    /// <returns>The station's id for it; none if another of the station's lots has its name.</returns>
    private Guid? Join(LotRow lot)
    {
        Guid? Own(StationContext context) =>
            context
                .Members.Where(member => member.SenderId == sender && member.LotId == lot.Id)
                .Select(member => (Guid?)member.OwnLotId)
                .FirstOrDefault();
        if (centre.Read(Own) is Guid known && station.Read(own => own.Lots.Any(row => row.Id == known)))
        {
            return known;
        }
        return station.Read(own => LotStore.Namesake(own, lot.Name)) is { } namesake
            ? (Offer(namesake.Id) == lot.Id ? namesake.Id : null)
            : centre.Write(context =>
                Own(context) ?? context.Add(new MemberRow(sender, lot.Id, lot.Id, null)).Entity.OwnLotId
            );
    }

    private SealRow? Copy(LotRow lot, Guid id)
    {
        var (standing, opening, plans, recipe, closing, seal) = centre.Read(context =>
        {
            var (opened, closed) = (
                context.Openings.Single(row => row.LotId == lot.Id),
                context.Closings.SingleOrDefault(row => row.LotId == lot.Id)
            );
            return (
                LotReader.Load(context, lot.Name),
                opened,
                context.Plans.Where(row => row.LotId == lot.Id).ToList(),
                context.Recipes.Single(row => row.Hash == opened.RecipeHash),
                closed,
                closed is null ? context.Seals.SingleOrDefault(row => row.LotId == lot.Id) : null
            );
        });
        if (seal is not null && standing.Disposition == Disposition.Open)
        {
            // A void or a late doubt has opened the question again, and it may take more units to answer it.
            centre.Write(context =>
            {
                context.Seals.Where(row => row.Id == seal.Id).ExecuteDelete();
                centre.Trail.Add(context, station.Station, Deed.ClosingWithdrawn, lot.Name, standing.Reason);
            });
            seal = null;
        }
        return station.Write(own =>
        {
            if (!own.Lots.Any(row => row.Id == id))
            {
                if (LotStore.Namesake(own, lot.Name) is not null)
                {
                    // A run has named it this very moment; it is offered with that run.
                    return null;
                }
                own.Add(lot with { Id = id, Number = LotStore.NextNumber(own) });
            }
            own.AddRange(own.Recipes.Any(row => row.Hash == recipe.Hash) ? [] : [recipe]);
            own.AddRange(
                HasPlan(own, id)
                    ? []
                    : plans
                        .Select(object (plan) => plan with { LotId = id })
                        .Append(opening with { LotId = id, Resubmits = null })
            );
            own.AddRange(
                closing is null || own.Closings.Any(row => row.LotId == id) ? [] : [closing with { LotId = id }]
            );
            own.Shares.Where(row => row.LotId == id).ExecuteDelete();
            var units = standing.Units.Where(unit => unit.Place is not null).ToList();
            own.Add(
                new ShareRow(
                    id,
                    seal is not null,
                    standing.Disposition.Name(),
                    standing.Reason,
                    standing.Resubmits,
                    [.. units.Select(unit => unit.Serial)],
                    [.. units.Select(unit => unit.Counted!.Verdict.Name())]
                )
            );
            return RunStore.Unfinished(own).Any(run => run.LotId == id) ? null : seal;
        });
    }
}
