using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Identity;

namespace TestStation.Application;

/// <summary>Passwords, badges and tokens, none of which is stored as it is.</summary>
internal static class Secrets
{
    public const int ShortestPassword = 10;

    private const int TokenBytes = 32;

    // The hasher wants a user, and ignores it.
    private static readonly object AnyUser = new();
    private static readonly PasswordHasher<object> Hasher = new();
    private static readonly Lazy<string> DecoyHash = new(() => Hasher.HashPassword(AnyUser, Guid.NewGuid().ToString()));

    public static string HashPassword(string password)
    {
        if (password.Length < ShortestPassword)
        {
            throw new InputException(PeopleMessages.ShortPassword(ShortestPassword));
        }

        return Hasher.HashPassword(AnyUser, password);
    }

    /// <summary>It takes as long for a name that does not exist.</summary>
    public static bool Verify(Account? account, string password)
    {
        var result = Hasher.VerifyHashedPassword(AnyUser, account?.PasswordHash ?? DecoyHash.Value, password);
        return result != PasswordVerificationResult.Failed && account?.PasswordHash is not null;
    }

    /// <summary>For a badge or a token, which is looked up by its hash.</summary>
    public static string HashCode(string code) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(code)));

    public static string NewToken() => "ts_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(TokenBytes));
}
