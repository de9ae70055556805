using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace TestStation.Specification;

// Members of release 0.1, in which every message was English text.

public static partial class Figures
{
    [Obsolete("Use DescribeRange.")]
    public static string Range(double? min, double? max, string unit) => DescribeRange(min, max, unit).English;
}

public sealed partial record Reliability
{
    [Obsolete("Use Faults.")]
    public IEnumerable<string> Judge(RunResult before, RunResult after) =>
        Faults(before, after).Select(fault => fault.English);
}

public sealed partial record RecipeAudit
{
    [Obsolete("Give messages with codes.")]
    [JsonConstructor]
    public RecipeAudit(
        IReadOnlyList<string> Gaps,
        IReadOnlyList<string> Overlaps,
        IReadOnlyList<string> Warnings,
        IReadOnlyList<string> NotMeasured
    )
        : this(AsMessages(Gaps), AsMessages(Overlaps), AsMessages(Warnings), NotMeasured) { }

    [Obsolete("Use GapNotes.")]
    public IReadOnlyList<string> Gaps
    {
        get => InEnglish(GapNotes);
        init => GapNotes = AsMessages(value);
    }

    [Obsolete("Use OverlapNotes.")]
    public IReadOnlyList<string> Overlaps
    {
        get => InEnglish(OverlapNotes);
        init => OverlapNotes = AsMessages(value);
    }

    [Obsolete("Use WarningNotes.")]
    public IReadOnlyList<string> Warnings
    {
        get => InEnglish(WarningNotes);
        init => WarningNotes = AsMessages(value);
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out IReadOnlyList<string> Gaps,
        out IReadOnlyList<string> Overlaps,
        out IReadOnlyList<string> Warnings,
        out IReadOnlyList<string> NotMeasured
    )
    {
        Gaps = this.Gaps;
        Overlaps = this.Overlaps;
        Warnings = this.Warnings;
        NotMeasured = this.NotMeasured;
    }

    private static List<Message> AsMessages(IEnumerable<string> notes) => [.. notes.Select(Message.Stored)];

    private static List<string> InEnglish(IEnumerable<Message> notes) => [.. notes.Select(note => note.English)];
}
