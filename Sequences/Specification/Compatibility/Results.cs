using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace TestStation.Specification;

// Members of release 0.1, in which every message was English text.

public sealed partial record Attempt
{
    [Obsolete("Give a message with a code.")]
    [JsonConstructor]
    public Attempt(
        string Step,
        int Number,
        DateTimeOffset StartedAt,
        TimeSpan Duration,
        Verdict Verdict,
        string? Message
    )
        : this(Step, Number, StartedAt, Duration, Verdict, Message is null ? null : Messages.Message.Stored(Message))
    { }

    [Obsolete("Use Cause.")]
    public string? Message
    {
        get => Cause?.English;
        init => Cause = value is null ? null : Messages.Message.Stored(value);
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out string Step,
        out int Number,
        out DateTimeOffset StartedAt,
        out TimeSpan Duration,
        out Verdict Verdict,
        out string? Message
    )
    {
        Step = this.Step;
        Number = this.Number;
        StartedAt = this.StartedAt;
        Duration = this.Duration;
        Verdict = this.Verdict;
        Message = this.Message;
    }
}

public sealed partial record Measurement
{
    [Obsolete("Give the label as a message.")]
    [JsonConstructor]
    public Measurement(
        string Name,
        string Title,
        double? Value,
        string Unit,
        double? Low,
        double? High,
        Severity Severity,
        Basis? Basis
    )
        : this(Name, Message.Stored(Title), Value, Unit, Low, High, Severity, Basis) { }

    [Obsolete("Use Label.")]
    public string Title
    {
        get => Label.English;
        init => Label = Message.Stored(value);
    }

    [Obsolete("Use Reading.")]
    public string Shown => Reading.English;

    [Obsolete("Use Requirement.")]
    public string Required => Requirement.English;

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out string Name,
        out string Title,
        out double? Value,
        out string Unit,
        out double? Low,
        out double? High,
        out Severity Severity,
        out Basis? Basis
    )
    {
        Name = this.Name;
        Title = this.Title;
        Value = this.Value;
        Unit = this.Unit;
        Low = this.Low;
        High = this.High;
        Severity = this.Severity;
        Basis = this.Basis;
    }
}

public sealed partial record RunResult
{
    [Obsolete("Use Cautions.")]
    public const string CalibrationFlag = StoredNotes.CalibrationFlag;

    [Obsolete("Use RunMessages.IsNotChecked.")]
    public const string NotCheckedFlag = StoredNotes.NotCheckedFlag;

    [Obsolete("Use RunMessages.DoNotTouch.")]
    public const string DoNotTouch =
        "DO NOT TOUCH THE MODULE: the outputs were not confirmed off. Switch the supply off by hand.";

    [Obsolete("Use Remarks.")]
    public IReadOnlyList<string> Notes
    {
        get => [.. Remarks.Select(remark => remark.English)];
        init => Remarks = [.. value.Select(StoredNotes.Read)];
    }

    [Obsolete("Use Cautions.")]
    public IEnumerable<string> Warnings => Cautions.Select(caution => caution.English);

    [Obsolete("Use Cause.")]
    public string? Reason => Cause?.English;

    [Obsolete("Use BenchErrors.")]
    public IReadOnlyList<string> Errors => [.. BenchErrors.Select(error => error.English)];
}
