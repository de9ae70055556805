namespace TestStation.Records;

/// <summary>
/// Keeps a station's copies of the centre's lots up to date. Every station gets every open lot, so that it can test for
/// it while the link is down.
/// </summary>
internal sealed class LotDownloader(Database station, Database centre, Guid senderId, LotUploader uploader)
{
    /// <summary>Whether a lot waits for this station to confirm its seal.</summary>
    public bool IsAwaited() =>
        centre.Read(context =>
            Memberships(context)
                .Where(member => !context.Closings.Any(closing => closing.LotId == member.LotId))
                .Any(member => context.Seals.Any(seal => seal.LotId == member.LotId && seal.Id != member.Confirmed))
        );

    /// <summary>Copies the centre's open lots to the station, with how each stands.</summary>
    /// <returns>The seals of those that are now sealed here and have no run under way.</returns>
    public List<SealRow> Download()
    {
        List<SealRow> confirmable = [];
        foreach (var lot in LotsToCopy())
        {
            var ownId = Join(lot);
            if (ownId is null)
            {
                continue;
            }

            var seal = Copy(lot, ownId.Value);
            if (seal is not null)
            {
                confirmable.Add(seal);
            }
        }

        return confirmable;
    }

    /// <summary>For each lot that the station has.</summary>
    public Dictionary<Guid, Guid> OwnIdsByCentralId()
    {
        var here = station.Read(own => own.Lots.Select(lot => lot.Id).ToHashSet());
        return centre.Read(context =>
            Memberships(context)
                .AsEnumerable()
                .Where(member => here.Contains(member.OwnLotId))
                .DistinctBy(member => member.LotId)
                .ToDictionary(member => member.LotId, member => member.OwnLotId)
        );
    }

    /// <summary>Tells the centre that it has all of this station's results for the sealed lot.</summary>
    public void Confirm(SealRow seal) =>
        centre.Write(context =>
            Memberships(context)
                .Where(member => member.LotId == seal.LotId)
                .ExecuteUpdate(set => set.SetProperty(member => member.Confirmed, seal.Id))
        );

    private IQueryable<MemberRow> Memberships(StationContext context) =>
        context.Members.Where(member => member.SenderId == senderId);

    /// <summary>Those with a plan that are open, or that the station does not yet know to be closed.</summary>
    private List<LotRow> LotsToCopy()
    {
        var undecidedHere = station.Read(own =>
            own.Shares.Where(share => !own.Closings.Any(closing => closing.LotId == share.LotId))
                .Select(share => share.LotId)
                .ToList()
        );
        return centre.Read(context =>
        {
            var undecided = Memberships(context).Where(member => undecidedHere.Contains(member.OwnLotId));
            return context
                .Lots.Where(lot => context.Openings.Any(opening => opening.LotId == lot.Id))
                .Where(lot =>
                    !context.Closings.Any(closing => closing.LotId == lot.Id)
                    || undecided.Any(member => member.LotId == lot.Id)
                )
                .OrderBy(lot => lot.Number)
                .ToList();
        });
    }

    /// <summary>The centre learns that the station has the lot before the station does.</summary>
    /// <returns>The station's id for it; none if another of the station's lots has its name.</returns>
    private Guid? Join(LotRow lot)
    {
        var known = centre.Read(context => FindOwnId(context, lot));
        if (known is not null && station.Read(own => own.HasLot(known.Value)))
        {
            return known;
        }

        var namesake = station.Read(own => own.FindNamesake(lot.Name));
        if (namesake is null)
        {
            return centre.Write(context => FindOwnId(context, lot) ?? AddMember(context, lot));
        }

        var namesakesCentralId = uploader.Offer(namesake.Id);
        return namesakesCentralId == lot.Id ? namesake.Id : null;
    }

    private Guid? FindOwnId(StationContext context, LotRow lot) =>
        Memberships(context)
            .Where(member => member.LotId == lot.Id)
            .Select(member => (Guid?)member.OwnLotId)
            .FirstOrDefault();

    /// <returns>The station's id for the lot, which is the centre's.</returns>
    private Guid AddMember(StationContext context, LotRow lot)
    {
        context.Add(new MemberRow(senderId, OwnLotId: lot.Id, lot.Id, Confirmed: null));
        return lot.Id;
    }

    /// <returns>The lot's seal, if the station can confirm it.</returns>
    private SealRow? Copy(LotRow row, Guid ownId)
    {
        var lot = centre.Read(context => CentralLot.Read(context, row));

        if (lot.Seal is not null && !LotSeals.StillServes(lot.Seal, lot.Standing))
        {
            Withdraw(lot.Seal, lot.Standing);
            lot = lot with { Seal = null };
        }

        return station.Write(own =>
        {
            var isCopied = lot.TryCopyTo(own, ownId);
            if (!isCopied)
            {
                return null;
            }

            var hasRunUnderWay = own.UnfinishedRuns().Any(run => run.LotId == ownId);
            return hasRunUnderWay ? null : lot.Seal;
        });
    }

    private void Withdraw(SealRow seal, Lot lot) =>
        centre.Write(context =>
        {
            context.Seals.Where(row => row.Id == seal.Id).ExecuteDelete();
            centre.Trail.Add(context, station.Station, Deed.ClosingWithdrawn, lot.Name, lot.Explanation);
        });
}
