using TestStation.Simulator;

namespace TestStation.Station.Tests;

/// <summary>The example's made-up meter, aimed at the module of a simulated bench.</summary>
internal sealed class SimulatedLm100(SimulatedBench bench) : SimulatedColorMeter(bench.Nest, new Random(1))
{
    public const string Identity = "Example,LM-100,1,1.0";

    public int Readings { get; private set; }

    protected override string Reply(string command) =>
        command switch
        {
            "*IDN?" => $"{Identity}\n",
            "SYST:ERR?" => "0,\"No error\"\n",
            "MEAS:LXY?" => Measure(),
            _ => "",
        };

    private string Measure()
    {
        Readings++;
        var light = Read();
        return $"{light.Luminance},{light.X},{light.Y}\n";
    }
}
