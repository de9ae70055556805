namespace TestStation.Records;

/// <summary>Release 0.1 did not mark whether the station or a person wrote a reason in the audit trail.</summary>
internal static class StoredTrailReasons
{
    public static Message Read(string action, string reason) =>
        IsTheStationsOwn(action, reason) ? Message.Stored(reason) : Message.Verbatim(reason);

    private static bool IsTheStationsOwn(string action, string reason) =>
        Names.Find<Deed>(action) is Deed.Stopped or Deed.TestedAnyway or Deed.ClosingWithdrawn
        || reason is "from the command line" or "the first account" or "their own choice";
}
