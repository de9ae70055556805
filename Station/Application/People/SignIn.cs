using System.Threading.RateLimiting;

namespace TestStation.Application;

/// <param name="Roles">Those that this way of signing in gives, which may be fewer than the account has.</param>
internal sealed record SignedIn(Account Account, IReadOnlyList<Role> Roles);

/// <summary>Says who someone is, and whether they still are. Each try by a person is in the audit trail.</summary>
internal sealed class SignIn(Databases databases, Scanner scanner) : IDisposable
{
    private const int FailuresAMinute = 5;

    private readonly Lock oneAtATime = new();

    // Only failures spend a permit, so that a change of shift is never held up.
    private readonly PartitionedRateLimiter<string> failures = PartitionedRateLimiter.Create<string, string>(key =>
        RateLimitPartition.GetFixedWindowLimiter(key, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = FailuresAMinute,
            Window = TimeSpan.FromMinutes(1),
        })
    );

    private AccountStore Accounts => databases.Main.Accounts;

    /// <param name="from">The address that asks.</param>
    /// <exception cref="BusyException">There have been too many failures from this address, or for this name.</exception>
    public SignedIn ByPassword(string name, string password, string from)
    {
        var foldedName = Names.Shorten(Names.Narrow(name).Trim().ToUpperInvariant());
        string[] limits = [$"password from {from}", $"name {foldedName}"];
        return Try(limits, from, () => FindByPassword(name, password))
            ?? throw new InputException(PeopleMessages.WrongPassword);
    }

    /// <summary>A badge can be copied, so it makes nobody more than an operator.</summary>
    public SignedIn ByBadge(string typed, string from) =>
        Try([$"badge from {from}"], from, () => FindByCode(scanner.Read(typed), Role.Operator))
        ?? throw new InputException(PeopleMessages.UnknownBadge);

    public SignedIn? ByToken(string token) => FindByCode(token, Role.Program);

    public bool IsBadge(string code) => FindByCode(code, Role.Operator) is not null;

    /// <summary>A sign-in ends when its account changes.</summary>
    public bool IsUnchanged(string name, Guid stamp) => Accounts.Find(name)?.Stamp == stamp;

    public void Dispose() => failures.Dispose();

    private SignedIn? FindByPassword(string name, string password)
    {
        var account = Accounts.Find(name);
        if (!Secrets.Verify(account, password) || account!.Roles.Count == 0)
        {
            return null;
        }

        return new SignedIn(account, account.Roles);
    }

    private SignedIn? FindByCode(string code, Role role)
    {
        var account = Accounts.FindByCode(Secrets.HashCode(code));
        return account?.Roles.Contains(role) == true ? new SignedIn(account, [role]) : null;
    }

    /// <summary>One at a time, or many at once would all pass the limit before the first had failed.</summary>
    private SignedIn? Try(string[] limits, string from, Func<SignedIn?> find)
    {
        lock (oneAtATime)
        {
            if (!limits.All(limit => failures.AttemptAcquire(limit, permitCount: 0).IsAcquired))
            {
                throw new BusyException(PeopleMessages.TooManyTries);
            }

            if (find() is { } found)
            {
                databases.Main.Trail.Add(found.Account.Name, Deed.SignedIn, from);
                return found;
            }

            foreach (var limit in limits)
            {
                failures.AttemptAcquire(limit);
            }

            // What was typed as a name may be a password in the wrong field, so it is not kept.
            databases.Main.Trail.Add("?", Deed.SignInRefused, from);
            return null;
        }
    }
}
