using System.Text;
using System.Text.RegularExpressions;

namespace TestStation.Documents;

/// <summary>
/// One line of <c>release-0.1-text.txt</c>. In its English, <c>{0}</c> is any text, <c>{0:n}</c> a number, and
/// <c>{0:t}</c> text to translate in turn.
/// </summary>
internal sealed partial class StoredTextPattern
{
    private const string NumberHole = "n";
    private const string TranslatedHole = "t";

    private readonly string translation;

    // The fixed wording before, between and after the holes.
    private readonly string[] literals;
    private readonly string[] holeKinds;
    private readonly Lazy<Regex> regex;

    public StoredTextPattern(string english, string translation)
    {
        this.translation = translation;
        literals = Hole().Replace(english, "\0").Split('\0');
        holeKinds = [.. Hole().Matches(english).Select(hole => hole.Groups["kind"].Value)];
        regex = new Lazy<Regex>(BuildRegex);
    }

    public static bool HasHoles(string english) => Hole().IsMatch(english);

    /// <param name="translatePart">Translates what a <c>{0:t}</c> holds.</param>
    /// <returns>None where the text is not of this pattern.</returns>
    public string? TryTranslate(string text, Func<string, string> translatePart)
    {
        // This spares most patterns the building of their expression.
        if (!literals.All(text.Contains))
        {
            return null;
        }

        var match = regex.Value.Match(text);
        if (!match.Success)
        {
            return null;
        }

        string[] found = [.. match.Groups.Values.Skip(1).Select(group => group.Value)];
        string[] filled =
        [
            .. found.Zip(holeKinds, (part, kind) => kind == TranslatedHole ? translatePart(part) : part),
        ];

        // Punctuation alone does not make a text the station's own.
        var hasWords = literals.Any(literal => literal.Any(char.IsLetter));
        if (!hasWords && filled.SequenceEqual(found))
        {
            return null;
        }

        return Template.Fill(translation, filled);
    }

    [GeneratedRegex(@"\{\d(?::(?<kind>[nt]))?\}")]
    private static partial Regex Hole();

    private Regex BuildRegex()
    {
        var pattern = new StringBuilder("^");
        foreach (var (literal, kind) in literals.Zip(holeKinds))
        {
            pattern.Append(Regex.Escape(literal));
            pattern.Append(kind == NumberHole ? @"(-?\d[\d.–]*)" : "(.+?)");
        }

        pattern.Append(Regex.Escape(literals[^1])).Append('$');
        return new Regex(pattern.ToString(), RegexOptions.Singleline);
    }
}
