namespace TestStation.Simulator;

/// <summary>A Keysight 34461A or 34465A in series with one rail.</summary>
internal sealed class Truevolt : SimulatedInstrument
{
    private static readonly double[] Ranges = [100e-6, 1e-3, 10e-3, 100e-3, 1, 3];
    private double range = 1;

    public Truevolt(Nest nest, SupplyChannel rail, Random random, string model)
        : base(
            nest,
            model == "34461A"
                ? "Agilent Technologies,34461A,SIMULATED,A.01.10-02.25-01.10-00.35-01-01"
                : "Keysight Technologies,34465A,SIMULATED,A.03.01-03.15-03.01-00.52-03-02"
        )
    {
        object? Read(Request request) =>
            Module.Fault == Fault.MeterTimeout ? null
            : Module.Fault == Fault.MeterOverload || rail.Amps > 1.2 * range ? "+9.90000000E+37"
            : Exponent(rail.Amps * (1 + 0.0005 * random.Normal()) + range * 2e-6 * random.Normal());

        Command("CONFigure:CURRent[:DC]", request => range = Ranges.First(top => top >= request.Number(0, 0, 3)));
        Command("[SENSe:]CURRent[:DC]:NPLCycles", request => request.Number(0, 0.02, 100));
        Query("READ?", Read);
        Query("MEASure:CURRent[:DC]?", request =>
        {
            range = Ranges.FirstOrDefault(top => top >= rail.Amps, 3);
            return Read(request);
        });
    }
}
