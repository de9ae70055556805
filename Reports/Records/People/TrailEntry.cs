namespace TestStation.Records;

/// <param name="Action">A <see cref="Deed"/>'s name.</param>
/// <param name="Explanation">The station's own reason, or a person's words verbatim; these may be empty.</param>
public sealed partial record TrailEntry(
    long Number,
    string Station,
    DateTimeOffset At,
    string By,
    string Action,
    string Subject,
    Message Explanation
);
