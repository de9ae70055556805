using System.Text.Json.Serialization;

namespace TestStation.Records;

/// <summary>Who decided something, and why.</summary>
/// <param name="Reason">In their own words.</param>
[method: JsonConstructor]
public sealed record Decision(string By, string Reason)
{
    private readonly Message? stationsReason;

    /// <summary>With a reason that the station itself gives, which reaches the audit trail with its code.</summary>
    public Decision(string by, Message explanation)
        : this(by, explanation.English) => stationsReason = explanation;

    /// <summary>A copy that was given another <see cref="Reason"/> has a person's words.</summary>
    internal Message Explanation => stationsReason?.English == Reason ? stationsReason : Message.Verbatim(Reason);

    public Decision Checked()
    {
        if (string.IsNullOrWhiteSpace(By) || string.IsNullOrWhiteSpace(Reason))
        {
            throw new InputException(
                new Message("trail.needs-name-and-reason", "This needs a name and a reason, for the record")
            );
        }

        return this;
    }
}
