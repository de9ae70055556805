using TestStation.Records;
using TestStation.Station.Web;

namespace TestStation.Station;

/// <summary>For a station with no screen, and for an engineer who is locked out.</summary>
internal static class AccountCommands
{
    private static Decision Here => new(Environment.UserName, "from the command line");

    public static Command Users(Cli cli)
    {
        Argument<string> name = new("name") { Description = "The person's name." };
        Option<string[]> role = new("--role")
        {
            Description = "operator, qa or engineer; give it once for each. Without it, a person keeps their roles.",
        };
        Option<string> badge = new("--badge") { Description = "What an operator's badge says.", HelpName = "code" };
        return new Command("user", "Say who may use the console.")
        {
            cli.Define(
                "set",
                "Add or change a person. Unless they are an operator with a badge, the password is read from standard input.",
                call =>
                {
                    using var database = call.OpenDatabase();
                    var roles = call.Get(role) is [_, ..] given
                        ? [.. given.Select(text => Names.Parse<Role>(text, "role")).Distinct()]
                        : database.Accounts.Find(call.Get(name))?.Roles ?? [];
                    var password =
                        roles is [] || (roles is [Role.Operator] && call.Get(badge) is not null)
                            ? null
                            : call.Terminal.ReadSecret("Password (empty keeps the one they have): ");
                    Credentials.SavePerson(
                        database,
                        call.Get(name),
                        roles,
                        password,
                        call.Get(badge) is { } code ? Scanner.Read(code, call.Settings.Console) : null,
                        Here
                    );
                    return List(call, database);
                },
                name,
                role,
                badge,
                Options.Central
            ),
            Disable(cli, "disable", "End a person's access. The name stays in the records."),
            cli.Define(
                "list",
                "List people and programs.",
                call =>
                {
                    using var database = call.OpenExistingDatabase();
                    return List(call, database);
                },
                Options.Central
            ),
        };
    }

    public static Command Tokens(Cli cli)
    {
        Argument<string> name = new("name") { Description = "The program's name, for the records." };
        return new Command("token", "Let a factory system use the API.")
        {
            cli.Define(
                "add",
                "Make a program's token. It is shown only now.",
                call =>
                {
                    using var database = call.OpenDatabase();
                    var token = Credentials.IssueToken(database, call.Get(name), Here);
                    call.Terminal.Result(new { token }, () => call.Terminal.Say(token));
                    return Exit.Done;
                },
                name,
                Options.Central
            ),
            Disable(cli, "revoke", "End a program's access."),
        };
    }

    private static Command Disable(Cli cli, string verb, string description)
    {
        Argument<string> name = new("name") { Description = "As 'teststation user list' shows it." };
        return cli.Define(
            verb,
            description,
            call =>
            {
                using var database = call.OpenExistingDatabase();
                Credentials.Disable(database, call.Get(name), Here);
                return List(call, database);
            },
            name,
            Options.Central
        );
    }

    private static int List(Call call, Database database)
    {
        var accounts = database.Accounts.List();
        call.Terminal.Result(new { accounts = accounts.Select(account => new { account.Name, account.Roles }) }, () =>
            call.Terminal.Table(
                ["Name", "Roles"],
                accounts.Select(account =>
                    new[]
                    {
                        account.Name,
                        string.Join(", ", account.Roles.Select(Names.Name).DefaultIfEmpty("disabled")),
                    }
                )
            )
        );
        return Exit.Done;
    }
}
