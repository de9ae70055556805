namespace TestStation.Documents;

/// <summary>Terms and labels, each looked up whole by its English.</summary>
internal sealed class Glossary
{
    private readonly Dictionary<string, string> translations = [];

    /// <param name="entries">Of a term that stands twice, the first counts.</param>
    public Glossary(IEnumerable<LanguageEntry> entries)
    {
        foreach (var entry in entries)
        {
            translations.TryAdd(entry.Key, entry.Translation);
        }
    }

    /// <summary>Also finds a term that has a capital only because it begins a sentence.</summary>
    public string? Find(string english)
    {
        if (english.Length == 0)
        {
            return null;
        }

        return translations.GetValueOrDefault(english)
            ?? translations.GetValueOrDefault(char.ToLowerInvariant(english[0]) + english[1..]);
    }
}
