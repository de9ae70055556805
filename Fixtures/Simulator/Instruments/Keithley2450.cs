namespace TestStation.Simulator;

/// <summary>A Keithley 2450 in its own SCPI command set.</summary>
internal sealed class Keithley2450 : Keithley
{
    private const string Identity = "KEITHLEY INSTRUMENTS,MODEL 2450,SIMULATED,1.7.7b";

    public Keithley2450(SimulatedNest nest, Random noise)
        : base(nest, noise, Identity, limitHeader: "SOURce:CURRent:VLIMit[:LEVel]")
    {
        Query("*LANG?", _ => "SCPI");
        Query("SOURce:CURRent:VLIMit:TRIPped?", _ => Flag(IsAtLimit));
        Query("READ?", _ => Exponent(SensesVoltage ? MeasureVolts() : Module.BacklightAmps));
    }
}
