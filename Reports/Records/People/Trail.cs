namespace TestStation.Records;

public enum Deed
{
    SignedIn,
    SignInRefused,
    AccountChanged,
    LotOpened,
    ResultVoided,
    ClosingAsked,
    ClosingWithdrawn,
    StationLeftOut,
    LotClosed,
    InspectionSwitched,
    Ruled,
    TestedAnyway,
    Stopped,
    Calibrated,
    Restored,
}

/// <param name="Action">A <see cref="Deed"/>'s name.</param>
public sealed record TrailEntry(
    long Number,
    string Station,
    DateTimeOffset At,
    string By,
    string Action,
    string Subject,
    string Reason
)
{
    public Message Explanation => Message.Stored(Reason);
}

/// <summary>Who changed what, and why. An entry is committed with its change, and is never altered.</summary>
public sealed class Trail
{
    private readonly Database database;

    internal Trail(Database database) => this.database = database;

    public void Add(string? by, Deed deed, string subject, string reason = "") =>
        database.Write(context => Add(context, by, deed, subject, reason));

    public void Add(string? by, Deed deed, string subject, Message reason) => Add(by, deed, subject, reason.English);

    /// <summary>Newest first.</summary>
    public IReadOnlyList<TrailEntry> Latest(int count, long before = long.MaxValue) =>
        database.Read(context =>
            context
                .Events.Where(row => row.Number < before)
                .OrderByDescending(row => row.Number)
                .Take(count)
                .AsEnumerable()
                .Select(row => new TrailEntry(
                    row.Number,
                    row.Station,
                    row.At.Utc(),
                    row.By,
                    row.Action,
                    row.Subject,
                    row.Reason
                ))
                .ToList()
        );

    /// <param name="by">None for a command that was given no name; the system's user stands in.</param>
    internal void Add(StationContext context, string? by, Deed deed, string subject, string reason = "") =>
        context.Add(
            new EventRow(
                Guid.CreateVersion7(),
                (context.Events.Max(row => (long?)row.Number) ?? 0) + 1 + context.Events.Local.Count,
                database.Station,
                database.Now,
                by ?? Environment.UserName,
                deed.Name(),
                subject,
                reason
            )
        );
}
