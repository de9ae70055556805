using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Identity;
using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>Passwords, badges and tokens, none of which is stored as it is.</summary>
internal static class Credentials
{
    public const int ShortestPassword = 10;

    private static readonly PasswordHasher<object> Hasher = new();
    private static readonly Lazy<string> Decoy = new(() => Hasher.HashPassword(Hasher, Guid.NewGuid().ToString()));

    public static string HashOfCode(string code) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(code)));

    /// <summary>It takes as long for a name that does not exist.</summary>
    public static bool Verify(Account? account, string password) =>
        Hasher.VerifyHashedPassword(Hasher, account?.PasswordHash ?? Decoy.Value, password)
            != PasswordVerificationResult.Failed
        && account?.PasswordHash is not null;

    /// <summary>Adds a person, or changes one. An empty password or badge leaves the one that they have.</summary>
    public static Account SavePerson(
        Database database,
        string name,
        IReadOnlyList<Role> roles,
        string? password,
        string? badge,
        Decision decision,
        bool onlyFirst = false
    )
    {
        var hash =
            string.IsNullOrEmpty(password) ? null
            : password.Length >= ShortestPassword ? Hasher.HashPassword(Hasher, password)
            : throw new InputException($"A password needs at least {ShortestPassword} characters");
        return database.Accounts.Save(
            name,
            before =>
                new Account(
                    name,
                    roles,
                    hash ?? before?.PasswordHash,
                    string.IsNullOrEmpty(badge) ? before?.CodeHash : HashOfCode(badge)
                ) switch
                {
                    { Roles.Count: 0 } => throw new InputException("Choose at least one role"),
                    _ when roles.Contains(Role.Program) || before?.Roles.Contains(Role.Program) == true =>
                        throw new InputException("A program has a token, and no other role"),
                    { PasswordHash: null } when roles.Any(role => role != Role.Operator) => throw new InputException(
                        "QA and engineers need a password"
                    ),
                    { PasswordHash: null, CodeHash: null } => throw new InputException(
                        "An operator needs a badge or a password"
                    ),
                    var account => account,
                },
            decision,
            onlyFirst
        );
    }

    /// <returns>The token, which cannot be had again.</returns>
    public static string IssueToken(Database database, string name, Decision decision)
    {
        var token = "ts_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        database.Accounts.Save(
            name,
            before =>
                before is { Roles.Count: > 0 }
                    ? throw new InputException("That name is in use; end its access first, or choose another")
                    : new Account(name, [Role.Program], CodeHash: HashOfCode(token)),
            decision
        );
        return token;
    }

    public static void Disable(Database database, string name, Decision decision) =>
        database.Accounts.Save(
            name,
            before =>
                before is null
                    ? throw new InputException($"There is no account {Names.Shorten(name)}")
                    : new Account(name, []),
            decision
        );
}
