namespace TestStation.Documents;

/// <summary>Translates the finished English sentences that release 0.1 stored, by recognising their wording.</summary>
internal sealed class StoredTextMatcher
{
    // The station wrote nothing longer, and the patterns are slow on long text.
    private const int LongestText = 1000;

    private readonly Glossary glossary;
    private readonly Glossary wholeTexts;
    private readonly List<StoredTextPattern> patterns;

    /// <param name="entries">In the order in which to try them.</param>
    public StoredTextMatcher(IEnumerable<LanguageEntry> entries, Glossary glossary)
    {
        var byHavingHoles = entries.ToLookup(entry => StoredTextPattern.HasHoles(entry.Key));
        this.glossary = glossary;
        wholeTexts = new Glossary(byHavingHoles[false]);
        patterns = [.. byHavingHoles[true].Select(entry => new StoredTextPattern(entry.Key, entry.Translation))];
    }

    /// <returns>The text itself where nothing fits it.</returns>
    public string Translate(string text)
    {
        if (text.Length is 0 or > LongestText)
        {
            return text;
        }

        return wholeTexts.Find(text) ?? glossary.Find(text) ?? TranslateByPattern(text) ?? text;
    }

    private string? TranslateByPattern(string text) =>
        patterns
            .Select(pattern => pattern.TryTranslate(text, Translate))
            .FirstOrDefault(translated => translated is not null);
}
