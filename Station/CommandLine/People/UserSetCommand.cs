using TestStation.Records;

namespace TestStation.Station;

internal sealed class UserSetCommand : PlainCommand
{
    private readonly Argument<string> name = Word("name", "The person's name.");

    private readonly Option<string[]> roleNames = new("--role")
    {
        Description = "operator, qa or engineer; give it once for each. Without it, a person keeps their roles.",
    };

    private readonly Option<string> badge = Text("--badge", "What an operator's badge says.", "code");

    public UserSetCommand()
        : base(
            "set",
            "Add or change a person. Unless they are an operator with a badge, the password is read from standard input."
        )
    {
        Takes(name, roleNames, badge, CommonOptions.Central);
    }

    protected override int Run(CommandContext context)
    {
        var people = context.Service<ManagePeople>();
        var given = (context.Get(roleNames) ?? []).Select(role => Names.Parse<Role>(role, "role")).Distinct().ToList();
        var roles = given.Count > 0 ? given : people.RolesOf(context.Get(name));

        var hasBadgeOnly = roles is [Role.Operator] && context.Get(badge) is not null;
        var asksForPassword = roles.Count > 0 && !hasBadgeOnly;
        var password = asksForPassword
            ? context.Terminal.ReadSecret("Password (empty keeps the one they have): ")
            : null;

        var person = new PersonRequest(context.Get(name), roles, password, context.Get(badge));
        people.Set(person, Actor.Local(), PeopleMessages.FromCommandLine);
        return UserListCommand.ShowAccounts(context);
    }
}
