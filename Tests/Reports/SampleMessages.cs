namespace TestStation.Reports.Tests;

/// <summary>A message of every kind, and a result that has one message wherever a run can.</summary>
internal static class SampleMessages
{
    private static readonly Message Nested = new(
        "test.nested",
        $"{Message.Term("dim spot")} of {0.25:0.00} mm in {{braces}}: {Message.Verbatim("“暗” §7")}"
    );

    public static IReadOnlyList<Message> EveryKind { get; } =
    [
        Message.Verbatim("a person's \"words\", 中文\nand a second line"),
        Message.Verbatim("""{"code":"term","text":"not JSON"}"""),
        Message.Verbatim(""),
        Message.Term("Supply current"),
        Message.Term("supply-current"),
        Message.Stored("Check the calibration: from release 0.1"),
        new Message("test.plain", "no arguments, and {0} is no hole"),
        Nested,
        Message.Clauses([Nested, Message.List([Message.Term("red"), Message.Verbatim("7")])]),
        Message.List([]),
        RunMessages.CheckCalibration(Nested),
    ];

    public static RunResult ResultSaying(Message message)
    {
        var result = Results.Minor;
        var attempt = result.Attempts.Single();
        var measurement = attempt.Measurements.Single() with { Label = message };
        var graded = result.Grade.Defects.Single();
        var defect = graded.Defect with { Detail = message };
        var violation = result.Grade.Violations.Single() with { Finding = message };
        return result with
        {
            Attempts = [attempt with { Label = message, Cause = message, Measurements = [measurement] }],
            Grade = new Grade([graded with { Defect = defect, Explanation = message }], [violation]),
            Remarks = [message],
        };
    }

    /// <summary>The messages that <see cref="ResultSaying"/> put in.</summary>
    public static Message?[] In(RunResult result) =>
        [
            result.Attempts.Single().Label,
            result.Attempts.Single().Cause,
            result.Measurements.Single().Label,
            result.Grade.Defects.Single().Defect.Detail,
            result.Grade.Defects.Single().Explanation,
            result.Grade.Violations.Single().Finding,
            result.Remarks.Single(),
        ];
}
