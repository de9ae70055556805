namespace TestStation.Records;

/// <summary>Who may use this database's console and API. Accounts are not forwarded.</summary>
public sealed class AccountStore
{
    private const int LongestName = 40;

    private readonly Database database;

    internal AccountStore(Database database) => this.database = database;

    public IReadOnlyList<Account> List() =>
        database.Read(context => context.Accounts.OrderBy(row => row.Key).AsEnumerable().Select(FromRow).ToList());

    public Account? Find(string name)
    {
        // No name has one, and PostgreSQL would refuse the query.
        if (name.Contains('\0'))
        {
            return null;
        }

        return database.Read(context => Find(context, KeyOf(name)));
    }

    public Account? FindByCode(string hash) =>
        database.Read(context =>
            context.Accounts.Where(row => row.CodeHash == hash).AsEnumerable().Select(FromRow).FirstOrDefault()
        );

    /// <param name="change">From the account as it is, or from none, to what it shall be.</param>
    /// <param name="onlyFirst">Refuses unless nobody can sign in yet.</param>
    public Account Save(string name, Func<Account?, Account> change, Decision decision, bool onlyFirst = false) =>
        database.Write(context =>
        {
            var key = KeyOf(name);
            var before = Find(context, key);
            var after = change(before) with { Name = before?.Name ?? name.Trim(), Stamp = Guid.NewGuid() };
            var others = context.Accounts.Where(row => row.Key != key).AsEnumerable().Select(FromRow).ToList();

            CheckName(key);
            if (onlyFirst && (before is { IsPerson: true } || others.Exists(other => other.IsPerson)))
            {
                throw new InputException(AccountRefusals.AlreadySetUp);
            }

            CheckAgainstOthers(before, after, others);

            context.Accounts.Where(row => row.Key == key).ExecuteDelete();
            context.Add(ToRow(key, after));

            var changes = string.Join(", ", DescribeChanges(before, after));
            database.Trail.Add(context, decision.Checked(), Deed.AccountChanged, $"{after.Name}: {changes}");
            return after;
        });

    private static void CheckName(string key)
    {
        if (key.Length is 0 or > LongestName || key.Any(char.IsControl))
        {
            throw new InputException(AccountRefusals.BadName(LongestName));
        }
    }

    private static void CheckAgainstOthers(Account? before, Account after, List<Account> others)
    {
        if (after.CodeHash is not null && others.Exists(other => other.CodeHash == after.CodeHash))
        {
            throw new InputException(AccountRefusals.BadgeTaken);
        }

        var ceasesToBeEngineer = before is { IsEngineer: true } && !after.IsEngineer;
        if (ceasesToBeEngineer && !others.Exists(other => other.IsEngineer))
        {
            throw new InputException(AccountRefusals.LastEngineer);
        }
    }

    /// <summary>For the subject of the trail's entry, which is not translated.</summary>
    private static IEnumerable<string> DescribeChanges(Account? before, Account after)
    {
        yield return after.Roles.Count == 0 ? "disabled" : string.Join(" + ", after.Roles.Select(Names.Name));

        if (after.PasswordHash is not null && after.PasswordHash != before?.PasswordHash)
        {
            yield return "new password";
        }

        if (after.CodeHash is not null && after.CodeHash != before?.CodeHash)
        {
            yield return after.Roles.Contains(Role.Program) ? "new token" : "new badge";
        }
    }

    private static string KeyOf(string name) => Names.Narrow(name).Trim().ToUpperInvariant();

    private static Account? Find(StationContext context, string key)
    {
        var row = context.Accounts.SingleOrDefault(account => account.Key == key);
        return row is null ? null : FromRow(row);
    }

    private static AccountRow ToRow(string key, Account account) =>
        new(
            key,
            account.Name,
            [.. account.Roles.Select(Names.Name)],
            account.PasswordHash,
            account.CodeHash,
            account.Stamp
        );

    private static Account FromRow(AccountRow row) =>
        new(row.Name, [.. row.Roles.Select(StoredValues.As<Role>)], row.PasswordHash, row.CodeHash)
        {
            Stamp = row.Stamp,
        };
}
