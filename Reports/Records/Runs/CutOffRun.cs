namespace TestStation.Records;

internal static class CutOffRun
{
    private static readonly Message Cause = new("records.cut-off", "it began, and no result was stored");

    /// <summary>The result that stands in for a run that has no outcome.</summary>
    public static RunResult Result(DateTimeOffset startedAt)
    {
        var attempt = new Attempt("run", Number: 1, startedAt, TimeSpan.Zero, Verdict.Aborted, Cause);
        return new RunResult(Required: [], [attempt], new Grade([], []));
    }
}
