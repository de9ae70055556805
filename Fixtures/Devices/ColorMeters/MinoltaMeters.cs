namespace TestStation.Devices;

/// <summary>Konica Minolta's probes answer every command with OKnn, where nn sums their warnings, or ERnn.</summary>
internal abstract class MinoltaMeter(ScpiSession session) : ColorMeter(session)
{
    protected async Task<string[]> AskAsync(string command, CancellationToken cancel, TimeSpan? timeout = null)
    {
        var fields = (await Session.QueryAsync(command, cancel, timeout)).Split(',', StringSplitOptions.TrimEntries);
        return fields[0].StartsWith("OK", StringComparison.Ordinal)
            ? fields
            : throw Session.Fault($"refused '{command}' with {fields[0]}{Meaning(fields[0])}");
    }

    protected abstract string Meaning(string error);
}

internal sealed class Ca410(ScpiSession session) : MinoltaMeter(session)
{
    private const double NoValue = -99999999;
    private const int Drifted = 2,
        BelowRange = 4;
    private const string Query = "MES,1";

    /// <summary>The unit survives power-off, so a probe left in foot-lamberts would read 3.4 times low. Calibration channel, sync and speed are set for the same reason.</summary>
    public override async Task PrepareAsync(CancellationToken cancel)
    {
        foreach (var command in new[] { "LUS,1", "MDS,0", "MCH,0", "SCS,3", "FSC,3" })
        {
            await AskAsync(command, cancel);
        }
        if (await AskAsync("STR,23", cancel) is not [_, "2", ..])
        {
            await AskAsync("ZRC", cancel, Longest);
        }
    }

    public override async Task<Light> MeasureAsync(CancellationToken cancel)
    {
        var reply = await AskAsync(Query, cancel, Longest);
        if (Warns(reply, Drifted))
        {
            await AskAsync("ZRC", cancel, Longest);
            reply = await AskAsync(Query, cancel, Longest);
        }
        if (Warns(reply, Drifted))
        {
            throw Session.Fault("drifts straight after being zeroed; let its temperature settle");
        }
        if (reply is not [_, _, "0", var x, var y, var luminance, ..])
        {
            throw Session.Fault($"did not answer '{Query}' with x, y and luminance");
        }
        double? Field(string text) => Session.Number(Query, text) is var value and not NoValue ? value : null;
        return new Light(Field(luminance) ?? throw Session.Fault("gave no luminance"), Field(x), Field(y))
        {
            IsBelowRange = Warns(reply, BelowRange),
        };
    }

    protected override string Meaning(string error) =>
        error switch
        {
            "ER10" => " (an unknown command, or not zeroed)",
            "ER21" => " (light leaked in while it was being zeroed)",
            "ER22" => " (too bright for the probe)",
            _ => "",
        };

    private bool Warns(string[] reply, int warning) => ((int)Session.Number(Query, reply[0][2..]) & warning) != 0;
}

/// <summary>Also the CA-210. Its probe is zeroed by hand, with the ring turned to 0-CAL, so the station does not send ZRC.</summary>
internal sealed class Ca310(ScpiSession session) : MinoltaMeter(session)
{
    public override async Task PrepareAsync(CancellationToken cancel)
    {
        foreach (var command in new[] { "COM,2", "SCS,3", "MDS,0" })
        {
            await AskAsync(command, cancel);
        }
    }

    /// <summary>From <c>OK00,P1 3130;3290;200.0</c>, where x and y are in ten-thousandths.</summary>
    public override async Task<Light> MeasureAsync(CancellationToken cancel) =>
        await AskAsync("MES", cancel, Longest) is [_, ['P', _, .. var values]]
        && values.Split(';') is [var x, var y, var luminance]
        && !x.Contains('.')
            ? new Light(
                Session.Number("MES", luminance),
                Session.Number("MES", x) / 10_000,
                Session.Number("MES", y) / 10_000
            )
            : throw Session.Fault("did not answer 'MES' with x, y and luminance");

    protected override string Meaning(string error) =>
        error switch
        {
            "ER10" => " (an unknown command, or not zeroed: turn the ring to 0-CAL and zero it)",
            "ER50" => " (out of range)",
            "ER52" => " (too dark)",
            _ => "",
        };
}
