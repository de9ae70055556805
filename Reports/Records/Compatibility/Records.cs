using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace TestStation.Records;

// Members of release 0.1, in which every message was English text.

public sealed partial class RecordsException
{
    [Obsolete("Give a message with a code.")]
    public RecordsException(string message, Exception? cause = null)
        : this(Messages.Message.Stored(message), cause) { }
}

public sealed partial record Lot
{
    [Obsolete("Use Explanation.")]
    public string Reason => Explanation.English;
}

public sealed partial record ReliabilityStudy
{
    [Obsolete("Use Explanation.")]
    public string Reason => Explanation.English;
}

public sealed partial record StudyUnit
{
    [Obsolete("Give messages with codes.")]
    [JsonConstructor]
    public StudyUnit(string Serial, StoredRun? Before, StoredRun? After, IReadOnlyList<string> Findings)
        : this(Serial, Before, After, [.. Findings.Select(Message.Stored)]) { }

    [Obsolete("Use Faults.")]
    public IReadOnlyList<string> Findings
    {
        get => [.. Faults.Select(fault => fault.English)];
        init => Faults = [.. value.Select(Message.Stored)];
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out string Serial,
        out StoredRun? Before,
        out StoredRun? After,
        out IReadOnlyList<string> Findings
    )
    {
        Serial = this.Serial;
        Before = this.Before;
        After = this.After;
        Findings = this.Findings;
    }
}

public sealed partial record Series
{
    [Obsolete("Give the label as a message.")]
    [JsonConstructor]
    public Series(string Name, string Title, string Unit, double? Low, double? High, IReadOnlyList<double> Values)
        : this(Name, Message.Stored(Title), Unit, Low, High, Values) { }

    [Obsolete("Use Label.")]
    public string Title
    {
        get => Label.English;
        init => Label = Message.Stored(value);
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out string Name,
        out string Title,
        out string Unit,
        out double? Low,
        out double? High,
        out IReadOnlyList<double> Values
    )
    {
        Name = this.Name;
        Title = this.Title;
        Unit = this.Unit;
        Low = this.Low;
        High = this.High;
        Values = this.Values;
    }
}

public sealed partial record TrailEntry
{
    [Obsolete("Give the reason as a message.")]
    [JsonConstructor]
    public TrailEntry(
        long Number,
        string Station,
        DateTimeOffset At,
        string By,
        string Action,
        string Subject,
        string Reason
    )
        : this(Number, Station, At, By, Action, Subject, StoredTrailReasons.Read(Action, Reason)) { }

    [Obsolete("Use Explanation.")]
    public string Reason
    {
        get => Explanation.English;
        init => Explanation = StoredTrailReasons.Read(Action, value);
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out long Number,
        out string Station,
        out DateTimeOffset At,
        out string By,
        out string Action,
        out string Subject,
        out string Reason
    )
    {
        Number = this.Number;
        Station = this.Station;
        At = this.At;
        By = this.By;
        Action = this.Action;
        Subject = this.Subject;
        Reason = this.Reason;
    }
}

public sealed partial class Trail
{
    [Obsolete("Give the reason as a message; a person's words are Message.Verbatim.")]
    public void Add(string? by, Deed deed, string subject, string reason = "") =>
        Add(by, deed, subject, StoredTrailReasons.Read(deed.Name(), reason));
}
