using System.Text.Json;

namespace TestStation.Specification;

/// <summary>The one spelling that files, JSON and the database use for an enum (<c>dim-spot</c>), and help with misspellings.</summary>
public static partial class Names
{
    public static string Name<T>(this T value)
        where T : struct, Enum => Spellings<T>.ByValue[value];

    /// <summary>The name as a word in a message.</summary>
    public static Message Term<T>(this T value)
        where T : struct, Enum => Message.Term(value.Name());

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(Name);

    /// <summary>Ignores letter case, spaces, hyphens and underscores.</summary>
    public static T? Find<T>(string text)
        where T : struct, Enum =>
        Spellings<T>.ByName.TryGetValue(text, out var value) || Spellings<T>.ByFolded.TryGetValue(Fold(text), out value)
            ? value
            : null;

    public static T Parse<T>(string text, string what)
        where T : struct, Enum => Find<T>(text) ?? throw new InputException(NotKnown(what, text, All<T>()));

    /// <summary>"unknown key 'colums'; did you mean 'columns'?", or the whole list where nothing is near.</summary>
    public static Message NotKnown(string what, string text, IEnumerable<string> known)
    {
        var names = known.ToList();
        var shown = Shorten(text);
        var nearest = names.MinBy(name => Distance(Fold(shown), Fold(name)));
        return nearest is not null && Distance(Fold(shown), Fold(nearest)) <= Math.Max(2, nearest.Length / 2)
            ? new Message("name.misspelt", $"unknown {Message.Term(what)} '{shown}'; did you mean '{nearest}'?")
            : new Message(
                "name.unknown",
                $"unknown {Message.Term(what)} '{shown}'; use one of: {string.Join(", ", names)}"
            );
    }

    /// <summary>Whether the text is a slip of the finger away from a known name.</summary>
    public static bool IsNear(string text, IEnumerable<string> known) =>
        known.Any(name => Distance(Fold(Shorten(text)), Fold(name)) <= 2);

    /// <summary>A user's text, cut and stripped of control characters so that it can stand in a one-line message.</summary>
    public static string Shorten(string text) =>
        string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 60 ? "…" : "");

    /// <summary>With the full-width characters of a Chinese input method, other spaces and the minus sign as plain ASCII.</summary>
    public static string Narrow(string text) =>
        System.Text.Ascii.IsValid(text)
            ? text
            : string.Concat(
                text.Select(c =>
                    c is >= '！' and <= '～' ? (char)(c - '！' + '!')
                    : c == '−' ? '-'
                    : c > '~' && char.IsWhiteSpace(c) ? ' '
                    : c
                )
            );

    /// <summary>Also of the invisible characters that pasting brings along.</summary>
    internal static string Trim(string text) => text.Trim().Trim('\u200B', '\uFEFF');

    internal static string Fold(string text) =>
        string.Concat(Narrow(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static int Distance(string a, string b)
    {
        var previous = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var row = new int[b.Length + 1];
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(
                    Math.Min(row[j - 1], previous[j]) + 1,
                    previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                );
            }
            previous = row;
        }
        return previous[^1];
    }

    private static class Spellings<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> ByName = ByValue.ToDictionary(
            entry => entry.Value,
            entry => entry.Key
        );

        public static readonly Dictionary<string, T> ByFolded = Enum.GetValues<T>()
            .ToDictionary(value => Fold(value.ToString()));
    }
}
