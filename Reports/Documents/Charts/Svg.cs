using System.Globalization;

namespace TestStation.Documents.Charts;

/// <summary>Numbers for a drawing's attributes, with no more digits than can be seen.</summary>
internal static class Svg
{
    /// <summary>A length in a drawing whose unit is the millimetre.</summary>
    public static string Mm(double length) => length.ToString("0.###", CultureInfo.InvariantCulture);

    /// <summary>A length in pixels, or an angle in degrees.</summary>
    public static string Tenths(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);
}
