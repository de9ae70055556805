namespace TestStation.Records;

/// <summary>
/// How a lot that several stations have is closed. The centre cannot know what a station with a cut link has tested, so
/// it seals the lot and waits: each station then takes no more results for it, sends what it has, and confirms.
/// </summary>
internal sealed class LotSeals(Database database, StationContext context)
{
    /// <summary>The stations that have yet to confirm the lot's seal; none if it has no seal.</summary>
    public static IQueryable<SenderRow> Awaited(StationContext context, Guid lot) =>
        from seal in context.Seals
        join member in context.Members on seal.LotId equals member.LotId
        join sender in context.Senders on member.SenderId equals sender.Id
        where seal.LotId == lot && member.Confirmed != seal.Id
        orderby sender.Station
        select sender;

    /// <summary>
    /// A void or a late finding can open the question again, and it may take more tests to answer it. A lot with a fault
    /// is not cancelled.
    /// </summary>
    public static bool StillServes(SealRow seal, Lot lot) =>
        seal.ToCancel ? !lot.HasFindings : lot.Disposition != Disposition.Open;

    /// <summary>Seals a lot that stations have, unless it is sealed already.</summary>
    /// <returns>Whether the centre now has all the lot's results.</returns>
    public bool Gather(Lot lot, string? by, bool toCancel)
    {
        if (!context.Members.Any(member => member.LotId == lot.Id))
        {
            return true;
        }

        if (context.Seals.Any(seal => seal.LotId == lot.Id && seal.ToCancel == toCancel))
        {
            return lot.Awaited.Count == 0;
        }

        context.Seals.Where(seal => seal.LotId == lot.Id).ExecuteDelete();
        context.Add(new SealRow(lot.Id, Guid.NewGuid(), toCancel));
        database.Trail.Add(context, by, Deed.ClosingAsked, lot.Name);
        return false;
    }

    /// <summary>Confirms the seal in a station's stead.</summary>
    public void LeaveOut(Lot lot, string station, Decision decision)
    {
        var senders = Awaited(context, lot.Id)
            .Where(sender => sender.Station == station)
            .Select(sender => sender.Id)
            .ToList();
        if (senders.Count == 0)
        {
            throw new InputException(LotRefusals.StationNotAwaited(lot.Name, station));
        }

        var seal = context.Seals.Single(row => row.LotId == lot.Id).Id;
        context
            .Members.Where(member => member.LotId == lot.Id && senders.Contains(member.SenderId))
            .ExecuteUpdate(set => set.SetProperty(member => member.Confirmed, seal));
        database.Trail.Add(context, decision, Deed.StationLeftOut, $"{lot.Name}: {station}");
    }
}
