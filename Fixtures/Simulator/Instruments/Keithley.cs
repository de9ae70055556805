namespace TestStation.Simulator;

/// <summary>A 2400 or a 2450 on the backlight's LEDs. They name the voltage limit differently, and each refuses the other's name.</summary>
internal sealed class Keithley : SimulatedInstrument
{
    private bool sourcesCurrent,
        sensesVoltage,
        onRear;
    private double amps,
        range = 1.05,
        limitVolts = 21;

    public Keithley(Nest nest, Random random, bool is2400)
        : base(
            nest,
            is2400
                ? "KEITHLEY INSTRUMENTS INC.,MODEL 2400,SIMULATED,C27   Feb  4 2004 14:58:04/A02  /K/H"
                : "KEITHLEY INSTRUMENTS,MODEL 2450,SIMULATED,1.7.7b",
            "0,\"No error\""
        )
    {
        double Volts() => !Driving ? 0 : Math.Min(LoadVolts ?? limitVolts, limitVolts) + 0.0002 * random.Normal();
        Setting("SOURce:FUNCtion[:MODE]", request =>
            sourcesCurrent = request.Word(0).StartsWith("CURR", StringComparison.Ordinal)
        );
        Setting("SOURce:CURRent:RANGe", request => range = request.Number(0, 0, 1.05));
        Setting("SOURce:CURRent[:LEVel]", request => amps = request.Number(0, 0, range * 1.05));
        Setting(is2400 ? "[SENSe:]VOLTage:PROTection" : "SOURce:CURRent:VLIMit[:LEVel]", request =>
            limitVolts = request.Number(0, 0.02, 210)
        );
        Setting("[SENSe:]FUNCtion[:ON]", request =>
            sensesVoltage = request.Word(0).StartsWith("VOLT", StringComparison.Ordinal)
        );
        Setting("OUTPut[:STATe]", request => IsOn = request.Switch(0));
        Setting("*RST", _ =>
            (IsOn, sourcesCurrent, sensesVoltage, onRear, amps, range, limitVolts) = (
                false,
                false,
                false,
                false,
                0,
                1.05,
                21
            )
        );
        Setting("ROUTe:TERMinals", request => onRear = request.Word(0) == "REAR");
        Query("OUTPut[:STATe]?", _ => IsOn ? "1" : "0");
        if (is2400)
        {
            const int Usual = 34820,
                Compliance = 8;
            Command("FORMat:ELEMents", request => request.Word(4));
            Query("READ?", _ =>
                !IsOn
                    ? throw new ScpiException(803, "Not permitted with OUTPUT off")
                    : string.Join(
                        ',',
                        new[]
                        {
                            sensesVoltage ? Volts() : 9.91e37,
                            amps,
                            9.91e37,
                            8039.714,
                            Usual + (AtLimit ? Compliance : 0),
                        }.Select(value => FormattableString.Invariant($"{value:+0.000000E+00;-0.000000E+00}"))
                    )
            );
            return;
        }
        Query("*LANG?", _ => "SCPI");
        Query("SOURce:CURRent:VLIMit:TRIPped?", _ => AtLimit ? "1" : "0");
        Query("READ?", _ => Exponent(sensesVoltage ? Volts() : Module.BacklightAmps));
    }

    public bool IsOn { get; private set; }

    private bool Driving => IsOn && sourcesCurrent && amps > 0;

    // The LEDs are on the front terminals.
    private double? LoadVolts => onRear ? null : Module.ForwardVolts;

    private bool AtLimit => Driving && !(LoadVolts < limitVolts);

    private void Setting(string header, Action<Request> write) => Command(header, request =>
        {
            write(request);
            Module.BacklightAmps = Driving && !AtLimit ? amps : 0;
        });
}
