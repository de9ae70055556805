using System.IO.Ports;

namespace TestStation.Devices;

/// <summary>The habits of one instrument's link. What is left out keeps the value from its profile, or the usual one.</summary>
public sealed record LinkSettings
{
    /// <summary>The profile or colour meter to use, by name, whatever the instrument says it is.</summary>
    public string? Profile { get; init; }

    public int? TimeoutMs { get; init; }

    /// <summary>The least time between a write and the next write or read.</summary>
    public int? PauseMs { get; init; }

    public string? WriteTerminator { get; init; }

    public int? Baud { get; init; }

    public int? DataBits { get; init; }

    public Parity? Parity { get; init; }

    public int? StopBits { get; init; }

    public FlowControl? FlowControl { get; init; }

    /// <summary>For an agent that requires one.</summary>
    public string? Token { get; init; }

    /// <summary>What is wrong with it, each starting with the key concerned.</summary>
    public IEnumerable<string> Faults() =>
        new[]
        {
            TimeoutMs is < 10 or > 600_000 ? "timeoutMs: must be from 10 to 600000" : null,
            PauseMs is < 0 or > 1000 ? "pauseMs: must be from 0 to 1000" : null,
            WriteTerminator?.Any(c => c is not ('\r' or '\n' or '\0')) == true
                ? @"writeTerminator: may hold only \r, \n and \u0000"
                : null,
            Baud is < 50 or > 12_000_000 ? "baud: must be from 50 to 12000000" : null,
            DataBits is < 5 or > 8 ? "dataBits: must be from 5 to 8" : null,
            StopBits is < 1 or > 2 ? "stopBits: must be 1 or 2" : null,
            Token?.Any(c => c is <= ' ' or > '~') == true ? "token: must be printable ASCII without spaces" : null,
        }.OfType<string>();

    internal ScpiOptions ApplyTo(ScpiOptions options) =>
        options with
        {
            Timeout = TimeoutMs is int timeout ? TimeSpan.FromMilliseconds(timeout) : options.Timeout,
            Pause = PauseMs is int pause ? TimeSpan.FromMilliseconds(pause) : options.Pause,
            WriteTerminator = WriteTerminator ?? options.WriteTerminator,
            Password = Token ?? options.Password,
            Serial = new SerialSettings(
                Baud ?? options.Serial.Baud,
                DataBits ?? options.Serial.DataBits,
                Parity ?? options.Serial.Parity,
                StopBits ?? options.Serial.StopBits,
                FlowControl ?? options.Serial.FlowControl
            ),
        };
}
