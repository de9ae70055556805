namespace TestStation.Documents;

/// <summary>The embedded style sheets, each read on first use.</summary>
internal static class StyleSheets
{
    public static string Report => field ??= Read("report.css");

    /// <summary>Goes over <see cref="Report"/>.</summary>
    public static string Certificate => field ??= Read("certificate.css");

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(StyleSheets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
