using System.Globalization;

namespace TestStation.Visa;

/// <summary>Numbers on the wire, which never follow the PC's region.</summary>
public static class ScpiNumber
{
    public static string Format(double value) =>
        double.IsFinite(value)
            ? value.ToString("G10", CultureInfo.InvariantCulture)
            : throw new ArgumentOutOfRangeException(nameof(value));

    /// <param name="unit">Accepted after the number, since some firmware sends it and some does not.</param>
    /// <exception cref="FormatException">The text is no number, or is the code for an overload or for no reading.</exception>
    public static double Parse(string text, string unit = "")
    {
        var digits = text.AsSpan().Trim();
        if (unit.Length > 0 && digits.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
        {
            digits = digits[..^unit.Length];
        }
        if (
            !double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || !double.IsFinite(value)
        )
        {
            throw new FormatException($"'{WireLog.Printable(text)}' is not a number");
        }
        return Math.Abs(value) < 9e37
            ? value
            : throw new FormatException(
                value is > 9.905e37 and < 9.915e37
                    ? $"it had no reading ({WireLog.Printable(text)})"
                    : $"it is overloaded ({WireLog.Printable(text)}); check its range, fuse and leads"
            );
    }
}
