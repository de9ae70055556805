namespace TestStation.Records;

/// <summary>
/// How a lot that several stations have is closed. The centre cannot know what a station with a cut link has tested, so it seals the
/// lot and waits: each station then takes no more results for it, sends what it has, and confirms.
/// </summary>
internal static class LineLots
{
    public static void RefuseIfShared(StationContext context, Guid lot, string name) =>
        _ = context.Shares.Any(share => share.LotId == lot)
            ? throw new InputException(
                $"Lot {name} has been sent to the central database, and is decided there; name that as 'central' in the settings"
            )
            : 0;

    public static IQueryable<SenderRow> Awaited(StationContext context, Guid lot) =>
        from seal in context.Seals
        join member in context.Members on seal.LotId equals member.LotId
        join sender in context.Senders on member.SenderId equals sender.Id
        where seal.LotId == lot && member.Confirmed != seal.Id
        orderby sender.Station
        select sender;

    /// <returns>Whether no station is awaited.</returns>
    public static bool Seal(Database database, StationContext context, Lot lot, string? by)
    {
        if (context.Members.Any(member => member.LotId == lot.Id) && !context.Seals.Any(seal => seal.LotId == lot.Id))
        {
            context.Add(new SealRow(lot.Id, Guid.NewGuid()));
            database.Trail.Add(context, by, Deed.ClosingAsked, lot.Name);
            return false;
        }
        return lot.Awaited.Count == 0;
    }

    public static void LeaveOut(Database database, StationContext context, Lot lot, string station, Decision decision)
    {
        var senders = Awaited(context, lot.Id)
            .Where(sender => sender.Station == station)
            .Select(sender => sender.Id)
            .ToList();
        var seal =
            senders.Count > 0
                ? context.Seals.Single(row => row.LotId == lot.Id).Id
                : throw new InputException($"Lot {lot.Name} does not wait for a station {Names.Shorten(station)}");
        context
            .Members.Where(member => member.LotId == lot.Id && senders.Contains(member.SenderId))
            .ExecuteUpdate(set => set.SetProperty(member => member.Confirmed, seal));
        database.Trail.Add(context, decision.By, Deed.StationLeftOut, $"{lot.Name}: {station}", decision.Reason);
    }
}
