namespace TestStation.Application;

/// <summary>A person as they shall be. An empty password or badge leaves the one that they have.</summary>
/// <param name="Badge">As the scanner typed it.</param>
internal sealed record PersonRequest(string Name, IReadOnlyList<Role> Roles, string? Password, string? Badge = null);

/// <summary>Says who may use the console and the API. Each change is stored together with its audit entry.</summary>
internal sealed class ManagePeople(Databases databases, Scanner scanner, SignIn signIn)
{
    private AccountStore Accounts => databases.Main.Accounts;

    public bool NeedsFirstAccount => !Accounts.List().Any(account => account.IsPerson);

    public IReadOnlyList<Account> List() => databases.Existing.Accounts.List();

    public IReadOnlyList<Role> RolesOf(string name) => Accounts.Find(name)?.Roles ?? [];

    /// <summary>Refuses a name that is taken, so that adding someone never changes another.</summary>
    public Account Add(PersonRequest person, Actor actor, Message reason)
    {
        actor.Require(Right.ManagePeople);
        if (Accounts.Find(person.Name) is { } taken)
        {
            throw new InputException(PeopleMessages.AccountExists(taken.Name));
        }

        return Set(person, actor, reason);
    }

    /// <summary>Adds a person, or changes one.</summary>
    public Account Set(PersonRequest person, Actor actor, Message reason)
    {
        actor.Require(Right.ManagePeople);
        return Save(person, DecisionOf(actor, reason), onlyFirst: false);
    }

    /// <summary>Anyone may, until someone can sign in. The account has every role.</summary>
    public Account AddFirst(string name, string password)
    {
        var by = string.IsNullOrWhiteSpace(name) ? "?" : name;
        var person = new PersonRequest(name, Actor.PersonRoles, password);
        return Save(person, new Decision(by, PeopleMessages.FirstAccount), onlyFirst: true);
    }

    /// <param name="from">The address that asks, by which guessing is limited.</param>
    public Account ChangeOwnPassword(Actor actor, string current, string next, string from)
    {
        var account = signIn.ByPassword(actor.Name!, current, from).Account;
        var person = new PersonRequest(account.Name, account.Roles, next);
        return Save(person, new Decision(account.Name, PeopleMessages.OwnChoice), onlyFirst: false);
    }

    /// <returns>The program's token, which cannot be had again.</returns>
    public string IssueToken(string name, Actor actor, Message reason)
    {
        actor.Require(Right.ManagePeople);
        var token = Secrets.NewToken();

        Account Change(Account? before)
        {
            if (before is { Roles.Count: > 0 })
            {
                throw new InputException(PeopleMessages.NameInUse);
            }

            return new Account(name, [Role.Program], CodeHash: Secrets.HashCode(token));
        }

        Accounts.Save(name, Change, DecisionOf(actor, reason));
        return token;
    }

    /// <summary>Ends a person's or a program's access. The name stays taken, since the records carry it.</summary>
    public void Disable(string name, Actor actor, Message reason)
    {
        actor.Require(Right.ManagePeople);

        Account Change(Account? before)
        {
            if (before is null)
            {
                throw new InputException(PeopleMessages.NoAccount(name));
            }

            return new Account(name, []);
        }

        databases.Existing.Accounts.Save(name, Change, DecisionOf(actor, reason));
    }

    private static Decision DecisionOf(Actor actor, Message reason) => new(actor.Name ?? Environment.UserName, reason);

    private static void RequireUsable(Account account, Account? before)
    {
        if (account.Roles.Count == 0)
        {
            throw new InputException(PeopleMessages.NoRole);
        }

        if (account.Roles.Contains(Role.Program) || before?.Roles.Contains(Role.Program) == true)
        {
            throw new InputException(PeopleMessages.ProgramWithRole);
        }

        if (account.PasswordHash is null && account.Roles.Any(role => role != Role.Operator))
        {
            throw new InputException(PeopleMessages.NeedsPassword);
        }

        if (account.PasswordHash is null && account.CodeHash is null)
        {
            throw new InputException(PeopleMessages.NeedsBadge);
        }
    }

    private Account Save(PersonRequest person, Decision decision, bool onlyFirst)
    {
        var badge = scanner.Read(person.Badge ?? "");
        var badgeHash = badge.Length == 0 ? null : Secrets.HashCode(badge);
        var passwordHash = string.IsNullOrEmpty(person.Password) ? null : Secrets.HashPassword(person.Password);

        Account Change(Account? before)
        {
            var account = new Account(
                person.Name,
                person.Roles,
                passwordHash ?? before?.PasswordHash,
                badgeHash ?? before?.CodeHash
            );
            RequireUsable(account, before);
            return account;
        }

        return Accounts.Save(person.Name, Change, decision, onlyFirst);
    }
}
