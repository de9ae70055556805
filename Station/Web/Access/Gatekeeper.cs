using System.Collections.Concurrent;
using System.Security.Claims;
using System.Threading.RateLimiting;
using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>Says who someone is, and whether they still are.</summary>
internal sealed class Gatekeeper(Database database)
{
    private const string StampClaim = "stamp",
        SessionClaim = "session";
    private const int FailuresAMinute = 5;

    private readonly ConcurrentDictionary<string, bool> signedOut = new();
    private readonly Lock turn = new();

    // Only failures spend a permit, so that a change of shift is never held up.
    private readonly PartitionedRateLimiter<string> failures = PartitionedRateLimiter.Create<string, string>(key =>
        RateLimitPartition.GetFixedWindowLimiter(key, _ =>
            new() { PermitLimit = FailuresAMinute, Window = TimeSpan.FromMinutes(1) }
        )
    );

    public bool NeedsSetUp => !database.Accounts.List().Any(account => account.IsPerson);

    /// <exception cref="BusyException">There have been too many failures from this address, or for this name.</exception>
    public ClaimsPrincipal? ByPassword(string name, string password, string from) =>
        Attempt(
            [$"password from {from}", $"name {Names.Shorten(Names.Narrow(name).Trim().ToUpperInvariant())}"],
            from,
            () =>
                database.Accounts.Find(name) is var account
                && Credentials.Verify(account, password)
                && account!.Roles.Count > 0
                    ? PrincipalOf(account, account.Roles)
                    : null
        );

    /// <summary>A badge can be copied, so it makes nobody more than an operator.</summary>
    public ClaimsPrincipal? ByBadge(string badge, string from) =>
        Attempt([$"badge from {from}"], from, () =>
            Holder(badge, Role.Operator) is { } account ? PrincipalOf(account, [Role.Operator]) : null
        );

    public ClaimsPrincipal? ByToken(string token) =>
        Holder(token, Role.Program) is { } account ? PrincipalOf(account, [Role.Program]) : null;

    public Account? Holder(string code, Role role) =>
        database.Accounts.FindByCode(Credentials.HashOfCode(code)) is { } account && account.Roles.Contains(role)
            ? account
            : null;

    /// <summary>A sign-in ends when it signs out, or when its account changes.</summary>
    public bool Stands(ClaimsPrincipal user) =>
        user.Identity?.Name is { } name
        && !signedOut.ContainsKey(user.FindFirstValue(SessionClaim) ?? "")
        && database.Accounts.Find(name)?.Stamp.ToString() == user.FindFirstValue(StampClaim);

    public void SignOut(ClaimsPrincipal user) =>
        _ = user.FindFirstValue(SessionClaim) is { } session && signedOut.TryAdd(session, true);

    public static ClaimsPrincipal PrincipalOf(Account account, IEnumerable<Role> roles) =>
        new(
            new ClaimsIdentity(
                [
                    new(ClaimTypes.Name, account.Name),
                    new(StampClaim, $"{account.Stamp}"),
                    new(SessionClaim, $"{Guid.NewGuid()}"),
                    .. roles.Select(role => new Claim(ClaimTypes.Role, $"{role}")),
                ],
                "station"
            )
        );

    /// <summary>One at a time, or many at once would all pass the limit before the first had failed.</summary>
    private ClaimsPrincipal? Attempt(string[] keys, string from, Func<ClaimsPrincipal?> check)
    {
        lock (turn)
        {
            var user = keys.All(key => failures.AttemptAcquire(key, 0).IsAcquired)
                ? check()
                : throw new BusyException("Too many tries; wait a minute.");
            Array.ForEach(user is null ? keys : [], key => failures.AttemptAcquire(key));
            // What was typed as a name may be a password in the wrong field, so it is not kept.
            database.Trail.Add(user?.Identity!.Name ?? "?", user is null ? Deed.SignInRefused : Deed.SignedIn, from);
            return user;
        }
    }
}
