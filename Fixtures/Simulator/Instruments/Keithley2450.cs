namespace TestStation.Simulator;

/// <summary>A source meter on the backlight's LEDs.</summary>
internal sealed class Keithley2450 : ScpiInstrument
{
    private bool sourcesCurrent, sensesVoltage;
    private double amps, range = 1.05, limitVolts = 21;

    public Keithley2450(Nest nest, Random random) : base(nest, "KEITHLEY INSTRUMENTS,MODEL 2450,SIMULATED,1.7.7b")
    {
        Setting("SOURce:FUNCtion[:MODE]", request => sourcesCurrent = request.Word(0).StartsWith("CURR", StringComparison.Ordinal));
        Setting("SOURce:CURRent:RANGe", request => range = request.Number(0, 0, 1.05));
        Setting("SOURce:CURRent[:LEVel]", request => amps = request.Number(0, 0, range * 1.05));
        Setting("SOURce:CURRent:VLIMit[:LEVel]", request => limitVolts = request.Number(0, 0.02, 210));
        Setting("[SENSe:]FUNCtion[:ON]", request => sensesVoltage = request.Word(0).StartsWith("VOLT", StringComparison.Ordinal));
        Setting("OUTPut[:STATe]", request => IsOn = request.Switch(0));
        Query("OUTPut[:STATe]?", _ => IsOn ? "1" : "0");
        Query("*LANG?", _ => "SCPI");
        Query("SOURce:CURRent:VLIMit:TRIPped?", _ => AtLimit ? "1" : "0");
        Query("READ?", _ => Exponent(!sensesVoltage ? Module.BacklightAmps
            : !Driving ? 0
            : Math.Min(Module.ForwardVolts ?? limitVolts, limitVolts) + 0.0002 * random.Normal()));
    }

    public bool IsOn { get; private set; }

    private bool Driving => IsOn && sourcesCurrent && amps > 0;

    private bool AtLimit => Driving && !(Module.ForwardVolts < limitVolts);

    private void Setting(string header, Action<Request> write) => Command(header, request =>
    {
        write(request);
        Module.BacklightAmps = Driving && !AtLimit ? amps : 0;
    });
}
