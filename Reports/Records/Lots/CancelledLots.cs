namespace TestStation.Records;

internal static class CancelledLots
{
    /// <summary>
    /// A lot's name is on its boxes, so a cancelled lot gives it up for the one that is opened rightly. The audit trail has
    /// the name that it had.
    /// </summary>
    public static void FreeNameOf(StationContext context, Guid lotId)
    {
        var lot = context.Lots.Where(row => row.Id == lotId);
        var name = lot.Select(row => row.Name).SingleOrDefault();
        if (name is null)
        {
            return;
        }

        var cancelled = FreeName.Find(
            $"{name} (cancelled)",
            number => $"{name} (cancelled {number})",
            candidate => context.FindNamesake(candidate) is not null
        );
        lot.ExecuteUpdate(set => set.SetProperty(row => row.Name, cancelled));
    }
}
