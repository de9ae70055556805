using System.Globalization;
using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>Reads "80 mA" and gives it in the unit that the caller works in.</summary>
internal static partial class Units
{
    // Small enough that no conversion between two units can overflow a decimal.
    private const decimal LargestNumber = 1e15m;

    // The factors are decimals, so that 1100 mV is exactly the 1.1 V of a limit.
    private static readonly OrderedDictionary<string, KnownUnit> Known = new()
    {
        ["V"] = new("a voltage", 1),
        ["mV"] = new("a voltage", 0.001m),
        ["A"] = new("a current", 1),
        ["mA"] = new("a current", 0.001m),
        ["uA"] = new("a current", 0.000_001m),
        ["W"] = new("a power", 1),
        ["mW"] = new("a power", 0.001m),
        ["min"] = new("a time", 60),
        ["s"] = new("a time", 1),
        ["ms"] = new("a time", 0.001m),
        ["us"] = new("a time", 0.000_001m),
        ["ns"] = new("a time", 0.000_000_001m),
        ["mm"] = new("a length", 1),
        ["um"] = new("a length", 0.001m),
        ["Hz"] = new("a frequency", 1),
        ["kHz"] = new("a frequency", 1000),
        ["MHz"] = new("a frequency", 1_000_000),
        ["Mbit/s"] = new("a bit rate", 1),
        ["Mbps"] = new("a bit rate", 1),
        ["Gbit/s"] = new("a bit rate", 1000),
        ["cd/m2"] = new("a luminance", 1),
        ["nit"] = new("a luminance", 1),
        ["ohm"] = new("a resistance", 1),
        ["Ω"] = new("a resistance", 1),
        ["kohm"] = new("a resistance", 1000),
        ["kΩ"] = new("a resistance", 1000),
        ["%"] = new("a percentage", 1),
        ["°"] = new("an angle", 1),
        ["deg"] = new("an angle", 1),
        ["°C"] = new("a temperature", 1),
    };

    /// <exception cref="FormatException">The text is no number, or its unit measures something else.</exception>
    public static double Read(string text, string unit)
    {
        var match = NumberWithUnit().Match(Normalise(text));
        if (!match.Success || !TryParseNumber(match.Groups["number"].Value, out var number))
        {
            throw NotANumber(text).AsFormatException();
        }

        var written = match.Groups["unit"].Value;
        var wanted = Normalise(unit);
        if (written == wanted)
        {
            return (double)number;
        }

        if (!Known.TryGetValue(wanted, out var to))
        {
            var refusal = wanted.Length == 0 ? TakesNoUnit(text) : TakesOnly(text, unit);
            throw refusal.AsFormatException();
        }

        if (!Known.TryGetValue(written, out var from) || from.Quantity != to.Quantity)
        {
            var refusal = written.Length == 0 ? LacksUnit(text, to.Quantity) : WrongUnit(text, to.Quantity);
            throw refusal.AsFormatException();
        }

        return (double)(number * from.Factor / to.Factor);
    }

    private static bool TryParseNumber(string digits, out decimal number) =>
        decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out number)
        && Math.Abs(number) <= LargestNumber;

    private static string Normalise(string text) =>
        Names.Narrow(text).Replace('\u03BC', 'u').Replace('\u00B5', 'u').Replace('²', '2').Replace("℃", "°C").Trim();

    private static string SymbolsOf(string quantity) =>
        string.Join(", ", Known.Where(unit => unit.Value.Quantity == quantity).Select(unit => unit.Key));

    private static Message NotANumber(string text)
    {
        var shown = Names.Shorten(text);
        return text.Contains(',')
            ? new Message("unit.decimal-comma", $"'{shown}' is not a number; write a decimal point, not a comma")
            : new Message("unit.not-a-number", $"'{shown}' is not a number");
    }

    private static Message TakesNoUnit(string text) =>
        new("unit.takes-none", $"'{text}' has the wrong unit; this is a plain number");

    private static Message TakesOnly(string text, string unit) =>
        new("unit.takes-only", $"'{text}' has the wrong unit; write it in {unit}");

    private static Message LacksUnit(string text, string quantity) =>
        new("unit.missing", $"'{text}' has no unit; this is {Message.Term(quantity)} ({SymbolsOf(quantity)})");

    private static Message WrongUnit(string text, string quantity) =>
        new("unit.wrong", $"'{text}' has the wrong unit; this is {Message.Term(quantity)} ({SymbolsOf(quantity)})");

    [GeneratedRegex(@"^(?<number>[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(?<unit>[^\d\s,.][^\s]*|)$")]
    private static partial Regex NumberWithUnit();

    /// <param name="Quantity">What it measures, as a message words it.</param>
    /// <param name="Factor">Its size beside the other units of that quantity.</param>
    private sealed record KnownUnit(string Quantity, decimal Factor);
}
