namespace TestStation.Specification;

/// <summary>Numbers as people read them.</summary>
public static partial class Figures
{
    /// <summary>The unit of a register's value.</summary>
    public const string Hex = "hex";

    /// <summary>The unit of an answer: 1 is yes and 0 is no.</summary>
    public const string YesNo = "yes/no";

    /// <summary>Enough to show any limit as it was typed.</summary>
    private const int LimitDigits = 9;

    private const int UsualDigits = 4;

    /// <summary>All that a double holds.</summary>
    private const int MostDigits = 15;

    /// <summary>Far finer than any measurement, and far coarser than the noise of floating-point arithmetic.</summary>
    private const int NoiseFreeDecimals = 9;

    public static string Show(double value, string unit, int digits = UsualDigits) =>
        unit switch
        {
            Hex => $"0x{(long)value:X2}",
            YesNo => value == 0 ? "no" : "yes",
            "" => Round(value, digits),
            "°" => Round(value, digits) + unit,
            _ => $"{Round(value, digits)} {unit}",
        };

    /// <summary>With as many digits as it takes not to look like a limit that it differs from.</summary>
    public static string Beside(double value, double? min, double? max, string unit)
    {
        var digits = UsualDigits;
        while (digits < MostDigits && (LooksLike(value, min, digits) || LooksLike(value, max, digits)))
        {
            digits++;
        }

        return Show(value, unit, digits);
    }

    /// <summary>The same as <see cref="Beside"/>, with an answer as a word that can be translated.</summary>
    public static Message Describe(double value, double? min, double? max, string unit)
    {
        var shown = Beside(value, min, max, unit);
        return unit == YesNo ? Message.Term(shown) : Message.Verbatim(shown);
    }

    public static Message DescribeRange(double? min, double? max, string unit) =>
        (min, max) switch
        {
            (double low, double high) when low == high && unit == YesNo => Message.Term(Show(low, unit)),
            (double low, double high) when low == high => Message.Verbatim(Show(low, unit, LimitDigits)),
            (double low, double high) => new Message(
                "range.between",
                $"{Round(low, LimitDigits)} to {Show(high, unit, LimitDigits)}"
            ),
            (double low, null) => new Message("range.at-least", $"at least {Show(low, unit, LimitDigits)}"),
            (null, double high) => new Message("range.at-most", $"at most {Show(high, unit, LimitDigits)}"),
            _ => new Message("range.none", "no limit"),
        };

    /// <summary>For a computed figure that is compared with a typed one, and must equal it when it should.</summary>
    internal static double WithoutNoise(double value) => Math.Round(value, NoiseFreeDecimals);

    private static bool LooksLike(double value, double? limit, int digits) =>
        limit is double edge && edge != value && Round(edge, digits) == Round(value, digits);

    /// <summary>
    /// To so many significant digits, but never coarser than a whole number and never with an exponent.
    /// </summary>
    private static string Round(double value, int digits)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return $"{value}";
        }

        var exponent = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        var decimals = Math.Clamp(digits - 1 - exponent, 0, MostDigits);
        return $"{Math.Round(value, decimals):0.###############}";
    }
}
