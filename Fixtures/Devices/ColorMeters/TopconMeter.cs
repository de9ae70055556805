namespace TestStation.Devices;

/// <summary>Topcon's meters answer OK or NO; a measurement is OK, one value a line, and END.</summary>
internal sealed class TopconMeter(ScpiSession session, TopconModel model) : ColorMeter(session)
{
    public const string Refused = "NO";
    public const string End = "END";

    private const string Accepted = "OK";
    private const string Measure = "ST";
    private const string InRange = "D0";
    private const string UnderRange = "D1";

    public override async Task PrepareAsync(CancellationToken cancel)
    {
        foreach (var command in model.SetUp)
        {
            var answer = await Session.QueryAsync(command, cancel);
            if (answer != Accepted)
            {
                throw Session.Fault(ColorMeterFaults.Refused(command, answer));
            }
        }
    }

    public override async Task<Light> MeasureAsync(CancellationToken cancel)
    {
        var reply = await Session.QueryLinesAsync(Measure, IsLastLine, cancel, MeasuringTimeout);
        RequireComplete(reply);
        if (model.HasRangeFlag)
        {
            RequireInRange(flag: reply[1]);
        }

        return new Light(
            Session.Number(Measure, reply[model.LuminanceLine]),
            Session.Number(Measure, reply[model.XLine]),
            Session.Number(Measure, reply[model.XLine + 1])
        );
    }

    private static bool IsLastLine(string line) => line is End or Refused || IsErrorCode(line);

    /// <summary>Such as E004.</summary>
    private static bool IsErrorCode(string line) => line is ['E', >= '0' and <= '9', _, _];

    private void RequireComplete(string[] reply)
    {
        if (reply[^1] != End)
        {
            throw Session.Fault(ColorMeterFaults.Answered(Measure, reply[^1]));
        }

        var linesBetweenOkAndEnd = reply.Length - 2;
        if (reply[0] != Accepted || linesBetweenOkAndEnd < model.Lines)
        {
            throw Session.Fault(ColorMeterFaults.WrongLineCount(Measure, linesBetweenOkAndEnd, model.Lines));
        }
    }

    private void RequireInRange(string flag)
    {
        if (flag != InRange)
        {
            throw Session.Fault(flag == UnderRange ? ColorMeterFaults.UnderRange : ColorMeterFaults.OverRange);
        }
    }
}
