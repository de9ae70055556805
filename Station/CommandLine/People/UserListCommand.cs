using TestStation.Records;

namespace TestStation.Station;

internal sealed class UserListCommand : PlainCommand
{
    public UserListCommand()
        : base("list", "List people and programs.")
    {
        Takes(CommonOptions.Central);
    }

    /// <returns>The exit code.</returns>
    public static int ShowAccounts(CommandContext context)
    {
        var accounts = context.Service<ManagePeople>().List();
        context.Terminal.Result(
            new { accounts = accounts.Select(account => new { account.Name, account.Roles }) },
            () => context.Terminal.Table(["Name", "Roles"], accounts, CellsOf)
        );
        return Exit.Done;
    }

    protected override int Run(CommandContext context) => ShowAccounts(context);

    private static string[] CellsOf(Account account) =>
        [account.Name, string.Join(", ", account.Roles.Select(Names.Name).DefaultIfEmpty("disabled"))];
}
