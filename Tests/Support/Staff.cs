using TestStation.Records;

namespace TestStation.Support;

/// <summary>Puts people and programs straight into a database, a station's or the centre's.</summary>
internal static class Staff
{
    private static readonly Decision ByTest = new("test", "test");

    /// <summary>A password or a badge that is not given stays as it is.</summary>
    public static void Save(Database database, string name, Role[] roles, string? password = null, string? badge = null)
    {
        var passwordHash = password is null ? null : Secrets.HashPassword(password);
        var badgeHash = badge is null ? null : Secrets.HashCode(badge);
        database.Accounts.Save(
            name,
            before => new Account(name, roles, passwordHash ?? before?.PasswordHash, badgeHash ?? before?.CodeHash),
            ByTest
        );
    }

    public static string IssueToken(Database database, string name)
    {
        var token = Secrets.NewToken();
        Save(database, name, [Role.Program], badge: token);
        return token;
    }

    public static void Disable(Database database, string name) =>
        database.Accounts.Save(name, _ => new Account(name, []), ByTest);
}
