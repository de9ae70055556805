using System.Globalization;
using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>Reads "80 mA" and gives it in the unit that the caller works in.</summary>
internal static partial class Units
{
    private static readonly Dictionary<string, (string Quantity, decimal Factor)> Known = new (
        string Quantity,
        string Units
    )[]
    {
        ("a voltage", "V=1 mV=0.001"),
        ("a current", "A=1 mA=0.001 uA=0.000001"),
        ("a power", "W=1 mW=0.001"),
        ("a time", "min=60 s=1 ms=0.001 us=0.000001 ns=0.000000001"),
        ("a length", "mm=1 um=0.001"),
        ("a frequency", "Hz=1 kHz=1000 MHz=1000000"),
        ("a bit rate", "Mbit/s=1 Mbps=1 Gbit/s=1000"),
        ("a luminance", "cd/m2=1 nit=1"),
        ("a resistance", "ohm=1 Ω=1 kohm=1000 kΩ=1000"),
        ("a percentage", "%=1"),
        ("an angle", "°=1 deg=1"),
        ("a temperature", "°C=1"),
    }
        .SelectMany(row =>
            row.Units.Split(' ')
                .Select(unit => unit.Split('='))
                .Select(unit => (Symbol: unit[0], row.Quantity, Factor: unit[1]))
        )
        .ToDictionary(
            unit => unit.Symbol,
            unit => (unit.Quantity, decimal.Parse(unit.Factor, CultureInfo.InvariantCulture))
        );

    /// <exception cref="FormatException">The text is no number, or its unit measures something else.</exception>
    public static double Read(string text, string unit)
    {
        var match = Quantity().Match(Plain(text));
        if (
            !match.Success
            || !decimal.TryParse(
                match.Groups[1].Value,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            )
            || Math.Abs(number) > 1e15m
        )
        {
            throw new FormatException(
                $"'{Names.Shorten(text)}' is not a number{(text.Contains(',') ? "; write a decimal point, not a comma" : "")}"
            );
        }
        var (written, wanted) = (match.Groups[2].Value, Plain(unit));
        if (written == wanted)
        {
            return (double)number;
        }
        if (!Known.TryGetValue(wanted, out var to))
        {
            throw new FormatException(
                $"'{text}' has the wrong unit; {(wanted.Length == 0 ? "this is a plain number" : $"write it in {unit}")}"
            );
        }
        if (Known.TryGetValue(written, out var from) && from.Quantity == to.Quantity)
        {
            return (double)(number * from.Factor / to.Factor);
        }
        var choices = string.Join(
            ", ",
            Known.Where(known => known.Value.Quantity == to.Quantity).Select(known => known.Key)
        );
        throw new FormatException(
            $"'{text}' has {(written.Length == 0 ? "no" : "the wrong")} unit; this is {to.Quantity} ({choices})"
        );
    }

    private static string Plain(string text) =>
        Names.Narrow(text).Replace('\u03BC', 'u').Replace('\u00B5', 'u').Replace('²', '2').Replace("℃", "°C").Trim();

    [GeneratedRegex(@"^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^\d\s,.][^\s]*|)$")]
    private static partial Regex Quantity();
}
