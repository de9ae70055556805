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

    /// <summary>Whether stations have the lot, and it is not sealed yet.</summary>
    public bool IsNeededFor(Lot lot) =>
        context.Members.Any(member => member.LotId == lot.Id) && !context.Seals.Any(seal => seal.LotId == lot.Id);

    public void Seal(Lot lot, string? by)
    {
        context.Add(new SealRow(lot.Id, Guid.NewGuid()));
        database.Trail.Add(context, by, Deed.ClosingAsked, lot.Name);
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
