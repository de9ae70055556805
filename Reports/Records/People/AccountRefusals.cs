namespace TestStation.Records;

internal static class AccountRefusals
{
    public static Message AlreadySetUp { get; } = new("account.already-set-up", "This station has been set up already");

    public static Message BadgeTaken { get; } = new("account.badge-taken", "Someone else has that badge");

    public static Message LastEngineer { get; } =
        new("account.last-engineer", "The last engineer must stay, or nobody could add people");

    public static Message BadName(int longest) =>
        new("account.bad-name", $"A name has 1 to {longest} printable characters");
}
