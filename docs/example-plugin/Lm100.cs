using TestStation.Devices;
using TestStation.Messages;
using TestStation.Visa;

namespace ExamplePlugin;

/// <summary>A made-up colour meter that speaks SCPI.</summary>
internal sealed class Lm100(ScpiSession session) : ColorMeter(session)
{
    /// <summary>It answers with luminance, x and y, such as <c>261.3,0.2693,0.2921</c>.</summary>
    private const string Measure = "MEAS:LXY?";

    public override Task PrepareAsync(CancellationToken cancel) => Session.CommandAsync("UNIT:LUM CDM2", cancel);

    public override async Task<Light> MeasureAsync(CancellationToken cancel)
    {
        var reply = await Session.QueryAsync(Measure, cancel);
        if (reply.Split(',') is not [var luminance, var x, var y])
        {
            throw Session.Fault(Message.Verbatim($"answered '{Measure}' with '{reply}', not three numbers"));
        }

        // Number blames the meter for text that is no number, and for SCPI's overload code.
        return new Light(Session.Number(Measure, luminance), Session.Number(Measure, x), Session.Number(Measure, y));
    }
}
