namespace TestStation.Devices;

/// <summary>Konica Minolta's CA-310, and also the CA-210.</summary>
/// <remarks>Its probe is zeroed by hand, with the ring turned to 0-CAL, so the station does not send ZRC.</remarks>
internal sealed class Ca310(ScpiSession session) : MinoltaMeter(session)
{
    private const string RemoteControl = "COM,2";
    private const string Measure = "MES";

    /// <summary>It gives x and y in ten-thousandths.</summary>
    private const double ChromaticityScale = 10_000;

    public static ScpiOptions Dialect { get; } =
        new()
        {
            ReadTerminator = '\r',
            // It has no identity query, so the command that puts it under remote control stands in.
            IdentityQuery = RemoteControl,
            ErrorQuery = null,
            Serial = Serial,
        };

    public override async Task PrepareAsync(CancellationToken cancel)
    {
        await AskAsync(RemoteControl, cancel);
        await AskAsync(AutomaticSync, cancel);
        await AskAsync(ShowXyAndLuminance, cancel);
    }

    /// <summary>From <c>OK00,P1 3130;3290;200.0</c>.</summary>
    public override async Task<Light> MeasureAsync(CancellationToken cancel)
    {
        var reply = await AskAsync(Measure, cancel, MeasuringTimeout);
        if (reply is not [_, ['P', _, .. var values]])
        {
            throw Session.Fault(ColorMeterFaults.NotAReading(Measure));
        }

        // A first value with a decimal point is not in ten-thousandths, and so is not x.
        if (values.Split(';') is not [var x, var y, var luminance] || x.Contains('.'))
        {
            throw Session.Fault(ColorMeterFaults.NotAReading(Measure));
        }

        return new Light(
            Session.Number(Measure, luminance),
            Session.Number(Measure, x) / ChromaticityScale,
            Session.Number(Measure, y) / ChromaticityScale
        );
    }

    protected override Message? MeaningOf(string error) =>
        error switch
        {
            "ER10" => new Message(
                "meter.not-zeroed-by-hand",
                "an unknown command, or not zeroed: turn the ring to 0-CAL and zero it"
            ),
            "ER50" => new Message("meter.out-of-range", "out of range"),
            "ER52" => new Message("meter.too-dark", "too dark"),
            _ => null,
        };
}
