namespace TestStation.Documents;

/// <summary>Says messages and labels in one language. What it does not know stays English.</summary>
public sealed partial class Language
{
    // Read on first use. English has none, since the source and the records are written in it.
    private readonly Lazy<Translator>? translator;

    private Language(string code, string name, bool isTranslated)
    {
        Code = code;
        Name = name;
        if (isTranslated)
        {
            translator = new Lazy<Translator>(() => new Translator(new LanguageFiles(code)));
        }
    }

    public static Language English { get; } = new("en", "English", isTranslated: false);

    public static IReadOnlyList<Language> All { get; } = [English, new("zh-CN", "中文", isTranslated: true)];

    public string Code { get; }

    /// <summary>In the language itself.</summary>
    public string Name { get; }

    public static Language? Find(string? code) =>
        All.FirstOrDefault(language => language.Code.Equals(code, StringComparison.OrdinalIgnoreCase));

    /// <summary>A message by its code, with each of its arguments formatted in turn.</summary>
    public string Format(Message? message)
    {
        if (message is null)
        {
            return "";
        }

        return translator?.Value.Format(message) ?? message.English;
    }

    /// <summary>A page's own label, looked up whole in the glossary. Never for a user's text.</summary>
    public string Translate(string? label)
    {
        if (label is null)
        {
            return "";
        }

        return translator?.Value.Glossary.Find(label) ?? label;
    }

    /// <summary>A page's own label with values, of which only a <see cref="Message"/> is translated.</summary>
    public string Translate(Phrase label)
    {
        string[] values = [.. label.Values.Select(Format)];
        var translation = translator?.Value.Glossary.Find(label.Wording);
        return Template.TryFill(translation, values) ?? Template.Fill(label.Wording, values);
    }
}
