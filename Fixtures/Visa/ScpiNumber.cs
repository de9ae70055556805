using System.Globalization;

namespace TestStation.Visa;

/// <summary>Numbers on the wire, which never follow the PC's region.</summary>
public static class ScpiNumber
{
    // SCPI instruments send ±9.9E37 for an overload and 9.91E37 for no reading, rounded as each sees fit.
    private const double SmallestOverload = 9e37;
    private const double NoReadingLow = 9.905e37;
    private const double NoReadingHigh = 9.915e37;

    public static string Format(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value));
        }

        return value.ToString("G10", CultureInfo.InvariantCulture);
    }

    /// <param name="unit">Accepted after the number, since some firmware sends it and some does not.</param>
    /// <exception cref="FormatException">
    /// The text is no number, or is the code for an overload or for no reading.
    /// </exception>
    public static double Parse(string text, string unit = "")
    {
        var digits = text.AsSpan().Trim();
        if (unit.Length > 0 && digits.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
        {
            digits = digits[..^unit.Length];
        }

        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || !double.IsFinite(value))
        {
            throw ScpiMessages.NotANumber(text).AsFormatException();
        }

        if (value is > NoReadingLow and < NoReadingHigh)
        {
            throw ScpiMessages.NoReading(text).AsFormatException();
        }

        if (Math.Abs(value) >= SmallestOverload)
        {
            throw ScpiMessages.Overloaded(text).AsFormatException();
        }

        return value;
    }
}
