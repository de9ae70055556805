using System.Text.Json;

namespace TestStation.Specification;

/// <summary>What a JSON file is refused with.</summary>
/// <remarks>System.Text.Json has one exception for every cause, so only its wording tells them apart.</remarks>
internal static class JsonRefusals
{
    public static Message NotAnObject { get; } = new("json.not-an-object", "expected a JSON object in braces");

    public static Message KeyInTwoCases { get; } =
        new("json.key-in-two-cases", "a key is given twice, in different letter case");

    public static Message HalfACharacter { get; } =
        new("json.half-a-character", "not valid JSON: a \\u escape stands for half a character");

    public static Message NoValue { get; } = new("json.no-value", "has no value");

    public static Message NotWhole { get; } =
        new("json.not-whole", "must be a whole number, and below two thousand million");

    public static Message KeyInTwoSpellings(string key, string other) =>
        new("json.key-in-two-spellings", $"'{key}' is given twice, once as '{Names.Shorten(other)}'");

    public static Message OfParser(JsonException trouble)
    {
        var cause = trouble.Message.Split(" LineNumber:")[0];
        if (cause.Contains("escapable character", StringComparison.Ordinal))
        {
            return new Message(
                "json.single-backslash",
                "not valid JSON: a backslash must be doubled; a path may also be written with /"
            );
        }

        // In UTF-8 a curly quotation mark starts with the byte E2, and a full-width sign with EF.
        if (
            cause.StartsWith("'0xE2'", StringComparison.Ordinal) || cause.StartsWith("'0xEF'", StringComparison.Ordinal)
        )
        {
            return new Message(
                "json.typographic-sign",
                "not valid JSON: a curly quotation mark or a full-width sign stands where a plain one is needed"
            );
        }

        return new Message("json.invalid", $"not valid JSON: {cause}");
    }

    public static Message OfSerializer(JsonException trouble)
    {
        var cause = trouble.Message;
        if (cause.Contains("missing required", StringComparison.Ordinal))
        {
            // It ends in "including: 'name'."
            var keys = cause[(cause.LastIndexOf(':') + 2)..].TrimEnd('.');
            return new Message("json.missing", $"{keys} is missing");
        }

        if (cause.Contains("null values", StringComparison.Ordinal))
        {
            return NoValue;
        }

        return new Message(
            "json.wrong-type",
            "the value is of the wrong type (numbers and true or false go without quotation marks)"
        );
    }
}
