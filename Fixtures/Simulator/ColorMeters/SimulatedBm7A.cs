namespace TestStation.Simulator;

/// <summary>A Topcon BM-7A, which takes commands without being put under remote control.</summary>
/// <param name="name">What it answers to WHO.</param>
internal sealed class SimulatedBm7A(SimulatedNest nest, Random noise, string name) : SimulatedTopcon(nest, noise)
{
    /// <summary>In cd/m². Below it, it flags its reading as under range.</summary>
    private const double LeastLuminance = 0.01;

    /// <summary>The settings that it reports before the values of a measurement.</summary>
    private static readonly string[] SettingLines = ["TS", "MA", "X3", "Y3", "Z3", "UC", "F4", "K0", "FG0", "GK0"];

    protected override string[] Execute(string command) =>
        command switch
        {
            "WHO" => [Accepted, name, End],
            "MA" or "TF" or "TS" or "CA" => [Accepted],
            "ST" => Measure(),
            _ => [Refused],
        };

    private string[] Measure()
    {
        var light = Read();
        var rangeFlag = light.Luminance < LeastLuminance ? "D1" : "D0";
        return [Accepted, rangeFlag, .. SettingLines, .. ValueLines(light), End];
    }
}
