namespace TestStation.Records;

/// <remarks>No role includes another. A program is a factory system with a token.</remarks>
public enum Role
{
    Operator,
    Qa,
    Engineer,
    Program,
}

/// <summary>One with no role is disabled; its name stays taken, since the records carry it.</summary>
/// <param name="CodeHash">Of a badge, or of a program's token.</param>
public sealed record Account(
    string Name,
    IReadOnlyList<Role> Roles,
    string? PasswordHash = null,
    string? CodeHash = null
)
{
    /// <summary>Another after each change.</summary>
    public Guid Stamp { get; init; }

    /// <summary>One who can sign in.</summary>
    public bool IsPerson => Roles.Any(role => role != Role.Program);
}

/// <summary>Who may use this database's console and API. Accounts are not forwarded.</summary>
public sealed class AccountStore
{
    private const int LongestName = 40;

    private readonly Database database;

    internal AccountStore(Database database) => this.database = database;

    public IReadOnlyList<Account> List() =>
        database.Read(context => context.Accounts.OrderBy(row => row.Key).AsEnumerable().Select(FromRow).ToList());

    public Account? Find(string name) =>
        name.Contains('\0') ? null : database.Read(context => Find(context, KeyOf(name)));

    public Account? FindByCode(string hash) =>
        database.Read(context =>
            context.Accounts.Where(row => row.CodeHash == hash).AsEnumerable().Select(FromRow).FirstOrDefault()
        );

    /// <param name="change">From the account as it is, or from none, to what it shall be.</param>
    /// <param name="onlyFirst">Refuses unless nobody can sign in yet.</param>
    public Account Save(string name, Func<Account?, Account> change, Decision decision, bool onlyFirst = false) =>
        database.Write(context =>
        {
            var (key, before) = (KeyOf(name), Find(context, KeyOf(name)));
            var after = change(before) with { Name = before?.Name ?? name.Trim(), Stamp = Guid.NewGuid() };
            var others = context.Accounts.Where(row => row.Key != key).AsEnumerable().Select(FromRow).ToList();
            var fault =
                key.Length is 0 or > LongestName || key.Any(char.IsControl)
                    ? $"A name has 1 to {LongestName} printable characters"
                : onlyFirst && (before?.IsPerson == true || others.Exists(other => other.IsPerson))
                    ? "This station has been set up already"
                : after.CodeHash is not null && others.Exists(other => other.CodeHash == after.CodeHash)
                    ? "Someone else has that badge"
                : Engineers(before) && !Engineers(after) && !others.Exists(Engineers)
                    ? "The last engineer must stay, or nobody could add people"
                : null;
            _ = fault is null
                ? context.Accounts.Where(row => row.Key == key).ExecuteDelete()
                : throw new InputException(fault);
            context.Add(
                new AccountRow(
                    key,
                    after.Name,
                    [.. after.Roles.Select(Names.Name)],
                    after.PasswordHash,
                    after.CodeHash,
                    after.Stamp
                )
            );
            string?[] changes =
            [
                after.Roles.Count == 0 ? "disabled" : string.Join(" + ", after.Roles.Select(Names.Name)),
                after.PasswordHash is not null && after.PasswordHash != before?.PasswordHash ? "new password" : null,
                after.CodeHash is null || after.CodeHash == before?.CodeHash ? null
                : after.Roles.Contains(Role.Program) ? "new token"
                : "new badge",
            ];
            database.Trail.Add(
                context,
                decision.Checked().By,
                Deed.AccountChanged,
                $"{after.Name}: {string.Join(", ", changes.OfType<string>())}",
                decision.Reason
            );
            return after;
        });

    private static bool Engineers(Account? account) => account?.Roles.Contains(Role.Engineer) == true;

    private static string KeyOf(string name) => Names.Narrow(name).Trim().ToUpperInvariant();

    private static Account? Find(StationContext context, string key) =>
        context.Accounts.SingleOrDefault(row => row.Key == key) is { } row ? FromRow(row) : null;

    private static Account FromRow(AccountRow row) =>
        new(row.Name, [.. row.Roles.Select(RunMapping.As<Role>)], row.PasswordHash, row.CodeHash) { Stamp = row.Stamp };
}
