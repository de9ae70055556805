using static System.FormattableString;

namespace TestStation.Simulator;

/// <summary>What Topcon's meters share: they answer OK or NO, and give one value a line up to END.</summary>
internal abstract class SimulatedTopcon(SimulatedNest nest, Random noise) : SimulatedColorMeter(nest, noise)
{
    protected const string Accepted = "OK";
    protected const string Refused = "NO";
    protected const string End = "END";

    // The station reads neither, so they never change.
    private const string ColourTemperature = "6500";
    private const string DistanceFromBlackBody = "0.0030";

    protected sealed override string Reply(string command) =>
        string.Concat(Execute(command).Select(line => line + "\r\n"));

    protected abstract string[] Execute(string command);

    /// <summary>Luminance; X, Y and Z; x and y; u′ and v′; and the colour temperature with its deviation.</summary>
    protected static string[] ValueLines(FieldLight light)
    {
        var (luminance, x, y) = light;
        var uvDivisor = 3 - 2 * x + 12 * y;
        return
        [
            Scientific(luminance),
            Scientific(luminance * x / y),
            Scientific(luminance),
            Scientific(luminance * (1 - x - y) / y),
            Fixed(x),
            Fixed(y),
            Fixed(4 * x / uvDivisor),
            Fixed(9 * y / uvDivisor),
            ColourTemperature,
            DistanceFromBlackBody,
        ];
    }

    private static string Scientific(double value) => Invariant($"{value:0.000E+00}");

    private static string Fixed(double value) => Invariant($"{value:0.0000}");
}
