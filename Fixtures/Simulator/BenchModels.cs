namespace TestStation.Simulator;

/// <summary>Which model stands in each role of a simulated bench.</summary>
/// <param name="Backlight">A source meter, or a second supply whose channel 2 drives the LEDs.</param>
public sealed record BenchModels(
    string Supply = "E36312A",
    string Multimeter = "34461A",
    string Backlight = "2450",
    string ColorMeter = "CA-410"
)
{
    private static readonly string[] Supplies = ["E36312A", "DP832", "SPD3303X", "HMP4040"],
        Multimeters = ["34461A", "34465A"];
    private static readonly string[] Backlights = ["2450", "2400", "supply-channel"],
        ColorMeters = ["CA-410", "CA-310", "BM-7A", "SR-3"];

    public static IEnumerable<string> Names => [.. Supplies, .. Multimeters, .. Backlights, .. ColorMeters];

    /// <param name="name">One of <see cref="Names"/>, which takes the place of whatever had its role.</param>
    public BenchModels With(string name) =>
        Supplies.Contains(name) ? this with { Supply = name }
        : Multimeters.Contains(name) ? this with { Multimeter = name }
        : Backlights.Contains(name) ? this with { Backlight = name }
        : ColorMeters.Contains(name) ? this with { ColorMeter = name }
        : throw new ArgumentOutOfRangeException(nameof(name));

    internal SimulatedSupply NewSupply(Nest nest, Random noise, Func<int, int?> railOf) =>
        Supply switch
        {
            "DP832" => new Dp832(nest, noise, railOf),
            "SPD3303X" => new Spd3303X(nest, noise, railOf),
            "HMP4040" => new Hmp4040(nest, noise, railOf),
            _ => new E36312A(nest, noise, railOf),
        };
}
