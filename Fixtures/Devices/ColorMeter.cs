using TestStation.Visa;

namespace TestStation.Devices;

/// <summary>CIE 1931 chromaticity, and luminance in cd/m². A meter gives no colour for too little light.</summary>
public sealed record Light(double Luminance, double? X, double? Y);

/// <summary>A Konica Minolta CA-410 probe, aimed at the centre of the module.</summary>
public sealed class ColorMeter
{
    internal static readonly ScpiOptions Dialect = new() { WriteTerminator = "\r", ReadTerminator = '\r', IdentityQuery = "IDO,0,1", ErrorQuery = null };

    private const double NoValue = -99999999;
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);
    private readonly ScpiSession session;

    internal ColorMeter(ScpiSession session) => this.session = session;

    /// <summary>The unit survives power-off, so a probe left in foot-lamberts would read 3.4 times low.</summary>
    public async Task PrepareAsync(CancellationToken cancel)
    {
        await AskAsync("LUS,1", cancel);
        await AskAsync("MDS,0", cancel);
        if (await AskAsync("STR,23", cancel) is not [_, "2", ..])
        {
            await AskAsync("ZRC", cancel, Longest);
        }
    }

    public async Task<Light> MeasureAsync(CancellationToken cancel)
    {
        const string Query = "MES,1";
        if (await AskAsync(Query, cancel, Longest) is not [_, _, "0", var x, var y, var luminance, ..])
        {
            throw session.Fault($"did not answer '{Query}' with x, y and luminance");
        }
        double? Field(string text) => session.Number(Query, text) is var value and not NoValue ? value : null;
        return new Light(Field(luminance) ?? throw session.Fault("gave no luminance"), Field(x), Field(y));
    }

    private async Task<string[]> AskAsync(string command, CancellationToken cancel, TimeSpan? timeout = null)
    {
        var fields = (await session.QueryAsync(command, cancel, timeout)).Split(',', StringSplitOptions.TrimEntries);
        return fields[0].StartsWith("OK", StringComparison.Ordinal) ? fields : throw session.Fault($"refused '{command}' with {fields[0]}");
    }
}
