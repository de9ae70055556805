using System.IO.Ports;

namespace TestStation.Devices;

/// <summary>Konica Minolta's probes answer every command with OKnn, where nn sums their warnings, or ERnn.</summary>
internal abstract class MinoltaMeter(ScpiSession session) : ColorMeter(session)
{
    protected const string Accepted = "OK";
    protected const string AutomaticSync = "SCS,3";
    protected const string ShowXyAndLuminance = "MDS,0";

    protected static readonly SerialSettings Serial = new(
        Baud: 38400,
        DataBits: 7,
        Parity.Even,
        StopBits: 2,
        FlowControl.RtsCts
    );

    /// <returns>The fields of the reply, of which the first is OKnn.</returns>
    protected async Task<string[]> AskAsync(string command, CancellationToken cancel, TimeSpan? timeout = null)
    {
        var reply = await Session.QueryAsync(command, cancel, timeout);
        var fields = reply.Split(',', StringSplitOptions.TrimEntries);
        var status = fields[0];
        if (!status.StartsWith(Accepted, StringComparison.Ordinal))
        {
            throw Session.Fault(Refusal(command, status));
        }

        return fields;
    }

    /// <returns>None for an error that the driver does not know.</returns>
    protected abstract Message? MeaningOf(string error);

    private Message Refusal(string command, string error) =>
        MeaningOf(error) is { } meaning
            ? ColorMeterFaults.Refused(command, error, meaning)
            : ColorMeterFaults.Refused(command, error);
}
