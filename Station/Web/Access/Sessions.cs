using System.Collections.Concurrent;
using System.Security.Claims;
using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>A sign-in as the claims of a cookie. It ends when it signs out, or when its account changes.</summary>
internal sealed class Sessions(SignIn signIn)
{
    private const string StampClaim = "stamp";
    private const string SessionClaim = "session";

    private readonly ConcurrentDictionary<string, bool> signedOut = new();

    public static ClaimsPrincipal Begin(SignedIn signedIn)
    {
        Claim[] claims =
        [
            new(ClaimTypes.Name, signedIn.Account.Name),
            new(StampClaim, signedIn.Account.Stamp.ToString()),
            new(SessionClaim, Guid.NewGuid().ToString()),
            .. signedIn.Roles.Select(role => new Claim(ClaimTypes.Role, role.ToString())),
        ];
        return new ClaimsPrincipal(new ClaimsIdentity(claims, authenticationType: "station"));
    }

    public static Actor ActorOf(ClaimsPrincipal user) =>
        new(user.Identity?.Name, [.. Enum.GetValues<Role>().Where(role => user.IsInRole(role.ToString()))]);

    public bool IsValid(ClaimsPrincipal user)
    {
        if (user.Identity?.Name is not { } name || signedOut.ContainsKey(user.FindFirstValue(SessionClaim) ?? ""))
        {
            return false;
        }

        return Guid.TryParse(user.FindFirstValue(StampClaim), out var stamp) && signIn.IsUnchanged(name, stamp);
    }

    public void End(ClaimsPrincipal user)
    {
        if (user.FindFirstValue(SessionClaim) is { } session)
        {
            signedOut[session] = true;
        }
    }
}
