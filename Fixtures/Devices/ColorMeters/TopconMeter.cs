namespace TestStation.Devices;

/// <summary>Topcon's meters answer OK or NO; a measurement is OK, one value a line, and END. Lines count from 1.</summary>
/// <param name="x">The line of x; y is on the next.</param>
/// <param name="hasRangeFlag">The first line is D0, or D1 for under range and D2 for over.</param>
internal sealed class TopconMeter(
    ScpiSession session,
    string[] setUp,
    int lines,
    int luminance,
    int x,
    bool hasRangeFlag
) : ColorMeter(session)
{
    private const string Measure = "ST";

    public override async Task PrepareAsync(CancellationToken cancel)
    {
        foreach (var command in setUp)
        {
            if (await Session.QueryAsync(command, cancel) is not "OK" and var answer)
            {
                throw Session.Fault($"refused '{command}' with {answer}");
            }
        }
    }

    public override async Task<Light> MeasureAsync(CancellationToken cancel)
    {
        var reply = await Session.QueryLinesAsync(
            Measure,
            line => line is "END" or "NO" || IsError(line),
            cancel,
            Longest
        );
        if (reply[0] != "OK" || reply[^1] != "END" || reply.Length - 2 < lines)
        {
            throw Session.Fault(
                $"answered '{Measure}' with {(reply[^1] == "END" ? $"{reply.Length - 2} lines, where {lines} are expected; check the model in the settings" : reply[^1])}"
            );
        }
        return hasRangeFlag && reply[1] != "D0"
            ? throw Session.Fault(
                $"is {(reply[1] == "D1" ? "under" : "over")} its range; choose another measuring field"
            )
            : new Light(
                Session.Number(Measure, reply[luminance]),
                Session.Number(Measure, reply[x]),
                Session.Number(Measure, reply[x + 1])
            );
    }

    private static bool IsError(string line) => line is ['E', >= '0' and <= '9', _, _];
}
