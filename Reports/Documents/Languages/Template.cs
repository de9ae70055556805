using System.Globalization;
using System.Text.RegularExpressions;

namespace TestStation.Documents;

/// <summary>Fills in wording that has <c>{0}</c> for its first value. Wording without values is plain text.</summary>
internal static partial class Template
{
    public static string Fill(string wording, string[] values) => Message.Fill(wording, [.. values]);

    /// <returns>None where there is no translation, or where it would lose a value or asks for one too many.</returns>
    public static string? TryFill(string? translation, string[] values)
    {
        if (translation is null || !HasOneHoleForEach(translation, values.Length))
        {
            return null;
        }

        try
        {
            return Fill(translation, values);
        }
        catch (FormatException)
        {
            // A stray brace.
            return null;
        }
    }

    private static bool HasOneHoleForEach(string translation, int valueCount)
    {
        var holes = Hole()
            .Matches(translation.Replace("{{", ""))
            .Select(hole => int.Parse(hole.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            .ToHashSet();
        return holes.SetEquals(Enumerable.Range(0, valueCount));
    }

    [GeneratedRegex(@"\{([0-9]{1,3})\}")]
    private static partial Regex Hole();
}
