namespace TestStation.Specification;

/// <summary>What is wrong with a YAML file, or with the form of one of its values.</summary>
internal static class YamlRefusals
{
    public static Message Empty => new("yaml.empty", "the file is empty");

    public static Message SecondDocument =>
        new("yaml.second-document", "a second document starts here; a file holds one");

    public static Message NeverClosed =>
        new("yaml.never-closed", "not valid YAML: a bracket or quotation mark near here is never closed");

    public static Message ExpectedKeys => new("yaml.expected-keys", "expected keys with values here");

    public static Message ExpectedList => new("yaml.expected-list", "expected a list here");

    public static Message ExpectedValue => new("yaml.expected-value", "expected a value here");

    public static Message NotValid(string parserSays) => new("yaml.not-valid", $"not valid YAML: {parserSays}");

    public static Message FullWidthColon(string parserSays) =>
        new(
            "yaml.full-width-colon",
            $"not valid YAML: {parserSays} A key ends in a plain colon and a space, not in the full-width ：."
        );

    public static Message TooLarge(int maxDepth, int maxValues) =>
        new("yaml.too-large", $"more than {maxDepth} levels or {maxValues} values");

    public static Message UnknownAnchor(string anchor) =>
        new("yaml.unknown-anchor", $"no anchor &{anchor} comes before this");

    public static Message KeyTooLong(int maxLength) =>
        new("yaml.key-too-long", $"a key has at most {maxLength} characters");

    public static Message RepeatedKey(string key, int firstLine) =>
        new("yaml.repeated-key", $"'{key}' is given twice (first on line {firstLine})");

    public static Message MissingKey(string key) => new("yaml.missing-key", $"'{key}' is missing");

    public static Message DecimalComma(string decimals) =>
        new(
            "yaml.decimal-comma",
            $"',{Names.Shorten(decimals)}' looks like the end of a number; write a decimal point, not a comma"
        );

    public static Message NotPositive(string text) => new("yaml.not-positive", $"'{text}' must be above zero");

    public static Message DurationOutOfRange(string text) =>
        new("yaml.duration-out-of-range", $"'{text}' must be between zero and a day");

    public static Message NotWhole(string text, int min, int max) =>
        new("yaml.not-whole", $"'{text}' must be a whole number from {min} to {max}");

    public static Message NotFlag(string text) => new("yaml.not-flag", $"'{text}' must be true or false");

    public static Message NotBytes(string text) =>
        new("yaml.not-bytes", $"'{text}' must be bytes in hex, such as 3A 55");
}
