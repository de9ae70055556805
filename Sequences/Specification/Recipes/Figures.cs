namespace TestStation.Specification;

/// <summary>Numbers as people read them.</summary>
public static class Figures
{
    /// <summary>The unit of a register's value.</summary>
    public const string Hex = "hex";

    /// <summary>The unit of an answer: 1 is yes and 0 is no.</summary>
    public const string YesNo = "yes/no";

    public static string Show(double value, string unit, int digits = 4) => unit switch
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
        var digits = 4;
        while (digits < 15 && new[] { min, max }.Any(limit => limit is double edge && edge != value && Round(edge, digits) == Round(value, digits)))
        {
            digits++;
        }
        return Show(value, unit, digits);
    }

    public static string Range(double? min, double? max, string unit) => (min, max) switch
    {
        (double low, double high) when low == high => Show(low, unit, 9),
        (double low, double high) => $"{Round(low, 9)} to {Show(high, unit, 9)}",
        (double low, null) => $"at least {Show(low, unit, 9)}",
        (null, double high) => $"at most {Show(high, unit, 9)}",
        _ => "no limit",
    };

    private static string Round(double value, int digits) => value == 0 || !double.IsFinite(value)
        ? $"{value}"
        : $"{Math.Round(value, Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15)):0.###############}";
}
