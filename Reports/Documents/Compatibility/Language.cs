namespace TestStation.Documents;

// Members of release 0.1, in which every message was English text.

public sealed partial class Language
{
    [Obsolete("Use Translate.")]
    public string T(Phrase phrase) => Translate(phrase);

    [Obsolete("Use Format for a message, and Translate for a label.")]
    public string T(string? text) => Format(Message.Stored(text ?? ""));
}
