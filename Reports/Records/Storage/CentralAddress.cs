using Npgsql;

namespace TestStation.Records;

/// <summary>Reads the connection to the central database, in Npgsql's form or as a postgresql:// address.</summary>
internal static class CentralAddress
{
    private const int ConnectSeconds = 5;

    /// <exception cref="InputException">Its message quotes nothing of the text, which may hold a password.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var isUri = text.Trim().StartsWith("postgres", StringComparison.OrdinalIgnoreCase);
            var settings = isUri ? FromUri(new Uri(text.Trim())) : new NpgsqlConnectionStringBuilder(text);
            FillInDefaults(settings);

            // The host and the database are shown, and one with '=' in it has swallowed other settings.
            if (
                string.IsNullOrWhiteSpace(settings.Host)
                || settings.Host.Contains('=')
                || settings.Database!.Contains('=')
            )
            {
                throw new FormatException();
            }

            return settings;
        }
        catch (Exception e)
            when (e is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new InputException(StorageMessages.CentralAddressNotUnderstood);
        }
    }

    private static void FillInDefaults(NpgsqlConnectionStringBuilder settings)
    {
        settings.Database ??= "teststation";
        settings.ApplicationName ??= "TestStation";
        if (!settings.ShouldSerialize("Timeout"))
        {
            settings.Timeout = ConnectSeconds;
        }

        // Otherwise each connection first looks for Kerberos, and complains where it is not installed.
        if (!settings.ShouldSerialize("GSS Encryption Mode"))
        {
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }
    }

    private static NpgsqlConnectionStringBuilder FromUri(Uri uri)
    {
        // With a bare / in it, a password would be taken for the port and the database, which are shown.
        if ((uri.PathAndQuery + uri.Fragment).Contains('@'))
        {
            throw new FormatException();
        }

        var userAndPassword = uri.UserInfo.Split(':', 2);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port < 0 ? NpgsqlConnection.DefaultPort : uri.Port,
            Database = Unescape(uri.AbsolutePath.Trim('/')),
            Username = Unescape(userAndPassword[0]),
            Password = Unescape(userAndPassword.ElementAtOrDefault(1)),
        };

        foreach (var option in uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var sides = option.Split('=', 2);
            var key = sides[0];
            var value = sides[^1];

            // An address says verify-full where Npgsql says VerifyFull.
            settings[key] = key == "sslmode" ? value.Replace("-", "") : Unescape(value);
        }

        return settings;
    }

    private static string? Unescape(string? escaped) =>
        string.IsNullOrEmpty(escaped) ? null : Uri.UnescapeDataString(escaped);
}
