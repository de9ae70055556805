namespace TestStation.Visa;

/// <summary>The habits of one instrument.</summary>
public sealed record ScpiOptions
{
    /// <summary>For each call as a whole, however slowly the reply trickles in.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(2);

    public string WriteTerminator { get; init; } = "\n";

    public char ReadTerminator { get; init; } = '\n';

    /// <summary>A harmless query whose answer never changes. It proves that questions and answers are in step.</summary>
    public string IdentityQuery { get; init; } = "*IDN?";

    /// <summary>None for an instrument without an error queue.</summary>
    public string? ErrorQuery { get; init; } = "SYST:ERR?";
}
