using static System.FormattableString;

namespace TestStation.Simulator;

/// <summary>A Konica Minolta CA-310, left under local control.</summary>
internal sealed class SimulatedCa310(SimulatedNest nest, Random noise) : SimulatedColorMeter(nest, noise)
{
    private const string Accepted = "OK00";
    private const string TooDark = "ER52";

    /// <summary>It gives x and y in ten-thousandths.</summary>
    private const double ChromaticityScale = 10_000;

    /// <summary>In cd/m².</summary>
    private const double LeastLuminance = 0.01;

    private bool remote;

    protected override string Reply(string command) => Execute(command) + "\r";

    private string Execute(string command)
    {
        switch (command)
        {
            case "COM,0" or "COM,2":
                remote = command == "COM,2";
                return Accepted;
            case "SCS,3" or "MDS,0" or "ZRC" when remote:
                return Accepted;
            case "MES" when remote:
                return Measure();
            default:
                return "ER10";
        }
    }

    private string Measure()
    {
        var light = Read();
        if (light.Luminance is not >= LeastLuminance)
        {
            return TooDark;
        }

        var x = light.X * ChromaticityScale;
        var y = light.Y * ChromaticityScale;
        return Invariant($"OK00,P1 {x:0000};{y:0000};{light.Luminance:G4}");
    }
}
