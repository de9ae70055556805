namespace TestStation.Documents;

/// <summary>One line of a language's file: <c>key | translation</c>.</summary>
/// <param name="Key">A message's code, or the English of a term or a label.</param>
internal sealed record LanguageEntry(string Key, string Translation);

/// <summary>The embedded files of one language, from the folder that is named after its code.</summary>
internal sealed class LanguageFiles(string code)
{
    private const string MessagesFolder = "messages/";
    private const string StoredTextFile = "release-0.1-text";
    private const string Separator = " | ";

    private readonly string folder = code + "/";

    /// <summary>Translations by code.</summary>
    public IEnumerable<LanguageEntry> ReadMessages() => FileNames().Where(IsOfMessages).SelectMany(Read);

    /// <summary>Translations by English: every file that is neither of messages nor of stored text.</summary>
    public IEnumerable<LanguageEntry> ReadGlossary() =>
        FileNames().Where(name => !IsOfMessages(name) && name != StoredTextFile).SelectMany(Read);

    /// <summary>The patterns of <see cref="StoredTextMatcher"/>, in the order in which to try them.</summary>
    public IEnumerable<LanguageEntry> ReadStoredText() =>
        FileNames().Where(name => name == StoredTextFile).SelectMany(Read);

    private static bool IsOfMessages(string name) => name.StartsWith(MessagesFolder, StringComparison.Ordinal);

    private IEnumerable<string> FileNames() =>
        typeof(LanguageFiles)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Select(name => name[folder.Length..])
            .Order(StringComparer.Ordinal);

    private IEnumerable<LanguageEntry> Read(string name)
    {
        using var reader = new StreamReader(typeof(LanguageFiles).Assembly.GetManifestResourceStream(folder + name)!);
        while (reader.ReadLine() is { } line)
        {
            // The space keeps the separator whole where the translation is empty.
            var sides = (line + " ").Split(Separator, 2, StringSplitOptions.TrimEntries);
            if (sides.Length == 2 && !line.StartsWith('#'))
            {
                yield return new LanguageEntry(sides[0], sides[1]);
            }
        }
    }
}
