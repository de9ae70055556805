namespace TestStation.Documents;

/// <summary>Forms of text that all reports share, and that are the same in every language.</summary>
internal static class Wording
{
    /// <summary>With its offset, since a report may be read in another time zone.</summary>
    public static string Time(DateTimeOffset at) => $"{at.ToLocalTime():yyyy-MM-dd HH:mm zzz}";

    public static string Capitalise(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];
}
