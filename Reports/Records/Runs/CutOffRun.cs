namespace TestStation.Records;

internal static class CutOffRun
{
    private static readonly Message Cause = new("records.cut-off", "it began, and no result was stored");

    /// <summary>The result that stands in for a run that has no outcome, and had found nothing.</summary>
    public static RunResult Result(DateTimeOffset startedAt) =>
        After(new RunResult(Required: [], Attempts: [], new Grade([], [])), startedAt);

    /// <summary>The result of a run that gets no further than this.</summary>
    public static RunResult After(RunResult soFar, DateTimeOffset at)
    {
        if (soFar.Verdict == Verdict.Aborted)
        {
            return soFar;
        }

        var attempt = new Attempt("run", Number: 1, at, TimeSpan.Zero, Verdict.Aborted, Cause);
        return soFar with { Attempts = [.. soFar.Attempts, attempt] };
    }
}
