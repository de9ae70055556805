namespace TestStation.Station;

/// <summary>Short ways to declare a command's options and arguments.</summary>
internal static class Inputs
{
    /// <param name="shownAs">What the help calls its value.</param>
    public static Option<string> Text(string name, string description, string? shownAs = null, bool required = false) =>
        new(name)
        {
            Description = description,
            HelpName = shownAs,
            Required = required,
        };

    public static Option<string> TextOr(string name, string description, string byDefault, string? shownAs = null) =>
        new(name)
        {
            Description = description,
            HelpName = shownAs,
            DefaultValueFactory = _ => byDefault,
        };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<T> Number<T>(string name, string description, bool required = false) =>
        new(name) { Description = description, Required = required };

    public static Argument<string> Word(string name, string description) => new(name) { Description = description };

    public static Argument<string?> OptionalWord(string name, string description, string? byDefault = null) =>
        new(name) { Description = description, DefaultValueFactory = _ => byDefault };
}
