using System.Globalization;
using System.Text.RegularExpressions;

namespace TestStation.Documents;

/// <summary>Translates from English, which is what the source and the records are written in. What it does not know stays English.</summary>
/// <remarks>
/// Each line of a language's files is <c>English | translation</c>. A finished message, such as a stored violation, is recognised by the
/// lines of <c>messages.txt</c>, from the top: there <c>{0}</c> is any text, <c>{0:n}</c> a number, and <c>{0:t}</c> text to translate in turn.
/// </remarks>
public sealed partial class Language
{
    private const int LongestMessage = 1000;

    private readonly Lazy<(Dictionary<string, string> Phrases, List<Form> Forms)> book;

    private Language(string code, string name) => (Code, Name, book) = (code, name, new(() => Read(code)));

    public static Language English { get; } = new("en", "English");

    public static IReadOnlyList<Language> All { get; } = [English, new("zh-CN", "中文")];

    public string Code { get; }

    /// <summary>In the language itself.</summary>
    public string Name { get; }

    public static Language? Find(string? code) =>
        All.FirstOrDefault(language => language.Code.Equals(code, StringComparison.OrdinalIgnoreCase));

    public string T(Phrase phrase) =>
        string.Format(
            CultureInfo.InvariantCulture,
            book.Value.Phrases.GetValueOrDefault(phrase.Wording) ?? phrase.Wording,
            [.. phrase.Values]
        );

    /// <summary>For a word or a message of the station's own; never for a user's text.</summary>
    public string T(string? text)
    {
        if (text is not { Length: > 0 and <= LongestMessage } || this == English)
        {
            return text ?? "";
        }
        var (phrases, forms) = book.Value;
        return phrases.GetValueOrDefault(text)
            ?? phrases.GetValueOrDefault(char.ToLowerInvariant(text[0]) + text[1..])
            ?? forms.Select(form => form.Translate(text, this)).FirstOrDefault(translated => translated is not null)
            ?? text;
    }

    private static (Dictionary<string, string>, List<Form>) Read(string code)
    {
        var (phrases, forms, assembly) = (
            new Dictionary<string, string>(),
            new List<Form>(),
            typeof(Language).Assembly
        );
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(code + "/", StringComparison.Ordinal))
        )
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            foreach (
                var sides in reader
                    .ReadToEnd()
                    .Split('\n', StringSplitOptions.TrimEntries)
                    .Where(line => line is not ("" or ['#', ..]))
                    .Select(line => line.Split(" | "))
            )
            {
                phrases.Add(Hole().Replace(sides[0], "{$1}"), sides[1]);
                forms.AddRange(
                    name.EndsWith("/messages", StringComparison.Ordinal) && Hole().IsMatch(sides[0])
                        ? [new Form(sides[0], sides[1])]
                        : []
                );
            }
        }
        return (phrases, forms);
    }

    [GeneratedRegex(@"\{(\d)(?::([nt]))?\}")]
    private static partial Regex Hole();

    private sealed class Form(string english, string translation)
    {
        private readonly string[] words = Hole().Replace(english, "\0").Split('\0');
        private readonly string[] holes = [.. Hole().Matches(english).Select(hole => hole.Groups[2].Value)];
        private Regex? pattern;

        public string? Translate(string text, Language language)
        {
            if (!words.All(text.Contains))
            {
                return null;
            }
            pattern ??= new Regex(
                $"^{string.Concat(words.Select((word, i) => Regex.Escape(word) + (i == holes.Length ? "$" : holes[i] == "n" ? @"(-?\d[\d.–]*)" : "(.+?)")))}",
                RegexOptions.Singleline
            );
            if (pattern.Match(text) is not { Success: true } match)
            {
                return null;
            }
            var found = match.Groups.Values.Skip(1).Select(group => group.Value).ToList();
            var filled = found.Select((value, i) => holes[i] == "t" ? language.T(value) : value).ToList();
            // Punctuation alone does not make a message ours.
            return words.Any(word => word.Any(char.IsLetter)) || !filled.SequenceEqual(found)
                ? string.Format(CultureInfo.InvariantCulture, translation, [.. filled])
                : null;
        }
    }
}
