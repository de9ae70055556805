namespace TestStation.Documents;

/// <summary>Formats messages from the files of one language other than English.</summary>
internal sealed class Translator
{
    private readonly Dictionary<string, string> translationsByCode = [];
    private readonly Lazy<StoredTextMatcher> storedText;

    public Translator(LanguageFiles files)
    {
        Glossary = new Glossary(files.ReadGlossary());
        storedText = new Lazy<StoredTextMatcher>(() => new StoredTextMatcher(files.ReadStoredText(), Glossary));
        foreach (var entry in files.ReadMessages())
        {
            translationsByCode.TryAdd(entry.Key, entry.Translation);
        }
    }

    public Glossary Glossary { get; }

    public string Format(Message message) =>
        message.Code switch
        {
            Message.VerbatimCode => message.English,
            Message.TermCode => Glossary.Find(message.English) ?? message.English,
            Message.StoredCode => storedText.Value.Translate(message.English),
            Message.ListCode or Message.ClausesCode or Message.SentencesCode => FormatList(message),
            _ => FormatByCode(message),
        };

    /// <summary>The translation of a list's code is what stands between its items.</summary>
    private string FormatList(Message list)
    {
        var items = FormatArguments(list);
        if (translationsByCode.TryGetValue(list.Code, out var separator))
        {
            return string.Join(separator, items);
        }

        return Template.Fill(list.Template, items);
    }

    private string FormatByCode(Message message)
    {
        var arguments = FormatArguments(message);
        var translation = translationsByCode.GetValueOrDefault(message.Code);
        return Template.TryFill(translation, arguments) ?? Template.Fill(message.Template, arguments);
    }

    private string[] FormatArguments(Message message) => [.. message.Arguments.Select(Format)];
}
