namespace TestStation.Station;

/// <summary>Both <c>user disable</c> and <c>token revoke</c>.</summary>
internal sealed class DisableCommand : PlainCommand
{
    private readonly Argument<string> account = Word("name", "As 'teststation user list' shows it.");

    public DisableCommand(string name, string description)
        : base(name, description)
    {
        Takes(account, CommonOptions.Central);
    }

    protected override int Run(CommandContext context)
    {
        context.Service<ManagePeople>().Disable(context.Get(account), Actor.Local(), PeopleMessages.FromCommandLine);
        return UserListCommand.ShowAccounts(context);
    }
}
