namespace TestStation.Devices;

/// <summary>CIE 1931 chromaticity, and luminance in cd/m². A meter gives no colour for too little light.</summary>
public sealed record Light(double Luminance, double? X, double? Y)
{
    /// <summary>Dimmer than the meter's accuracy is guaranteed for.</summary>
    public bool IsBelowRange { get; init; }
}

/// <summary>A meter aimed at the centre of the module. None of them speaks SCPI, so the settings name the model.</summary>
public abstract class ColorMeter(ScpiSession session)
{
    /// <summary>A reading of black, or a zero calibration, takes many seconds.</summary>
    private protected static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);

    private static readonly SerialSettings Minolta = new(38400, 7, System.IO.Ports.Parity.Even, 2, FlowControl.RtsCts);
    private static readonly ScpiOptions Topcon = new()
    {
        WriteTerminator = "\r\n",
        IdentityQuery = "WHO",
        IdentityEnd = "END",
        Refusal = "NO",
        ErrorQuery = null,
    };

    /// <summary>The first is the default.</summary>
    internal static readonly (string Name, ScpiOptions Dialect, Func<ScpiSession, ColorMeter> Driver)[] Models =
    [
        (
            "CA-410",
            new()
            {
                WriteTerminator = "\r",
                ReadTerminator = '\r',
                IdentityQuery = "IDO,0,1",
                ErrorQuery = null,
                Serial = Minolta,
            },
            session => new Ca410(session)
        ),
        // It has no identity query, so the command that puts it under remote control stands in.
        (
            "CA-310",
            new()
            {
                ReadTerminator = '\r',
                IdentityQuery = "COM,2",
                ErrorQuery = null,
                Serial = Minolta,
            },
            session => new Ca310(session)
        ),
        ("BM-7A", Topcon, session => new TopconMeter(
            session,
            ["MA"],
            lines: 21,
            luminance: 12,
            x: 16,
            hasRangeFlag: true
        )),
        ("SR-3", Topcon with { Greeting = "RM" }, session => new TopconMeter(
            session,
            ["RM", "D1"],
            lines: 13,
            luminance: 4,
            x: 8,
            hasRangeFlag: false
        )),
    ];

    private protected ScpiSession Session => session;

    /// <summary>Puts it in the mode that the readings assume, whatever its last user left.</summary>
    public abstract Task PrepareAsync(CancellationToken cancel);

    public abstract Task<Light> MeasureAsync(CancellationToken cancel);
}
