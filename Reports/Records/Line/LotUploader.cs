namespace TestStation.Records;

/// <summary>Hands a station's lots over to the centre, which decides them from then on.</summary>
internal sealed class LotUploader(Database station, Database centre, Guid senderId)
{
    private readonly Dictionary<Guid, Guid> centralIds = [];

    /// <param name="id">The station's id for the lot.</param>
    /// <returns>The centre's id for it.</returns>
    public Guid Offer(Guid id)
    {
        if (centralIds.TryGetValue(id, out var known))
        {
            return known;
        }

        var offer = station.Write(own => MarkShared(own, id));
        var centralId = centre.Write(context => Accept(context, offer));
        centralIds[id] = centralId;
        return centralId;
    }

    /// <summary>From here on the station cannot decide it, so what is read of it stays true.</summary>
    private static OfferedLot MarkShared(StationContext own, Guid id)
    {
        var isClosed = own.IsClosed(id);
        if (!isClosed && !own.IsShared(id))
        {
            own.Add(ShareRow.Offered(id));
        }

        return new OfferedLot(own.Lots.Single(row => row.Id == id), own.HasPlan(id), isClosed);
    }

    /// <returns>The id of the centre's lot that is the same one, if it has any.</returns>
    private static Guid? FindSame(StationContext context, OfferedLot offer)
    {
        var lot = offer.Lot;
        if (context.HasLot(lot.Id))
        {
            return lot.Id;
        }

        // A station that this one is a copy of may have offered it.
        if (context.Members.FirstOrDefault(member => member.OwnLotId == lot.Id) is { } original)
        {
            return original.LotId;
        }

        // Lots of one name are one lot, unless they differ in part, or this one is closed, or each has a plan of its
        // own.
        var namesake = context.FindNamesake(lot.Name);
        if (namesake is null || namesake.Part != lot.Part || namesake.Simulated != lot.Simulated || offer.IsClosed)
        {
            return null;
        }

        var bothHavePlans = offer.HasPlan && context.HasPlan(namesake.Id);
        return bothHavePlans ? null : namesake.Id;
    }

    private Guid Accept(StationContext context, OfferedLot offer)
    {
        var ownId = offer.Lot.Id;
        var member = context.Members.SingleOrDefault(row => row.SenderId == senderId && row.OwnLotId == ownId);
        if (member is not null)
        {
            return member.LotId;
        }

        var centralId = FindSame(context, offer) ?? AddAsNew(context, offer.Lot);
        context.Add(new MemberRow(senderId, ownId, centralId, Confirmed: null));
        return centralId;
    }

    private Guid AddAsNew(StationContext context, LotRow lot)
    {
        var name = FindFreeName(context, lot.Name);
        centre.Store.Insert(context, [lot with { Name = name, Number = context.NextLotNumber() }]);
        return lot.Id;
    }

    private string FindFreeName(StationContext context, string name)
    {
        bool IsTaken(string candidate) => context.FindNamesake(candidate) is not null;

        if (!IsTaken(name))
        {
            return name;
        }

        return FreeName.Find($"{name} ({station.Station})", number => $"{name} ({station.Station} {number})", IsTaken);
    }

    private sealed record OfferedLot(LotRow Lot, bool HasPlan, bool IsClosed);
}
