using Npgsql;

namespace TestStation.Records;

internal static class CentralAddress
{
    private const int ConnectSeconds = 5;

    /// <exception cref="InputException">Its message quotes nothing of the text, which may hold a password.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var settings = text.Trim().StartsWith("postgres", StringComparison.OrdinalIgnoreCase)
                ? FromUri(new Uri(text.Trim()))
                : new NpgsqlConnectionStringBuilder(text);
            settings.Database ??= "teststation";
            settings.ApplicationName ??= "TestStation";
            settings.Timeout = settings.ShouldSerialize("Timeout") ? settings.Timeout : ConnectSeconds;
            // Otherwise each connection first looks for Kerberos, and complains where it is not installed.
            settings.GssEncryptionMode = settings.ShouldSerialize("GSS Encryption Mode")
                ? settings.GssEncryptionMode
                : GssEncryptionMode.Disable;
            return
                string.IsNullOrWhiteSpace(settings.Host)
                || settings.Host.Contains('=')
                || settings.Database.Contains('=')
                ? throw new FormatException()
                : settings;
        }
        catch (Exception e)
            when (e is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new InputException(
                "The connection to the central database is not understood; write it as Host=NAME;Database=NAME;Username=NAME;Password=TEXT, or as postgresql://USER:PASSWORD@HOST/DATABASE"
            );
        }
    }

    private static NpgsqlConnectionStringBuilder FromUri(Uri uri)
    {
        static string? Part(string? escaped) => string.IsNullOrEmpty(escaped) ? null : Uri.UnescapeDataString(escaped);
        // With a bare / in it, a password would be taken for the port and the database, which are shown.
        var user = (uri.PathAndQuery + uri.Fragment).Contains('@')
            ? throw new FormatException()
            : uri.UserInfo.Split(':', 2);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port < 0 ? NpgsqlConnection.DefaultPort : uri.Port,
            Database = Part(uri.AbsolutePath.Trim('/')),
            Username = Part(user[0]),
            Password = Part(user.ElementAtOrDefault(1)),
        };
        foreach (
            var pair in uri
                .Query.TrimStart('?')
                .Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2))
        )
        {
            settings[pair[0]] = pair[0] == "sslmode" ? pair[^1].Replace("-", "") : Part(pair[^1]);
        }
        return settings;
    }
}
