namespace TestStation.Sequencer;

/// <summary>Makes one attempt at one step, within its time-out, and judges what the step supplied.</summary>
/// <param name="grace">How long a cancelled step gets to let go of its instruments, before it is left behind.</param>
internal sealed class StepRunner(
    Func<StepPlan, IStep> createStep,
    Func<IReadOnlyList<Defect>, Grade> grade,
    CleanUps cleanUps,
    TimeProvider time,
    TimeSpan grace
)
{
    /// <returns>Also what the step found, unless it never began.</returns>
    public async Task<(Attempt Attempt, StepContext? Context)> AttemptAsync(
        StepPlan plan,
        int number,
        CancellationToken abort
    )
    {
        var startedAt = time.GetUtcNow();
        var start = time.GetTimestamp();
        using var timeout = new StepTimeout(plan.Timeout, time, abort);
        StepContext? context = null;
        var work = Task.CompletedTask;
        Judgement judgement;
        try
        {
            abort.ThrowIfCancellationRequested();
            var step = createStep(plan);
            context = new StepContext(step.Declares, cleanUps, timeout);

            // On another thread, so that a step that blocks can be left behind.
            work = Task.Run(() => step.RunAsync(context), CancellationToken.None);
            await work.WaitAsync(context.Cancel);
            judgement = Judge(context);
        }
        catch (Exception trouble)
        {
            // The cause is settled first, since the time-out may expire or an abort may come during the grace.
            judgement = Explain(trouble, timeout, abort);
            await work.WaitAsync(grace, time, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            judgement = judgement with { Measurements = MeasuredSoFar(context) };
        }

        var duration = time.GetElapsedTime(start);
        var attempt = new Attempt(plan.Name, number, startedAt, duration, judgement.Verdict, judgement.Cause)
        {
            Measurements = judgement.Measurements,
        };
        return (attempt, context);
    }

    private static Judgement Explain(Exception trouble, StepTimeout timeout, CancellationToken abort)
    {
        if (abort.IsCancellationRequested)
        {
            return new Judgement(Verdict.Aborted, EngineMessages.Stopped, []);
        }

        var cause = timeout.HasExpired
            ? EngineMessages.StepTimedOut(timeout.Allowed)
            : EngineMessages.Describe(trouble);
        return new Judgement(Verdict.Error, cause, []);
    }

    private static List<Measurement> MeasuredSoFar(StepContext? context) =>
        context?.Measurements.Where(measurement => measurement.Value is not null).ToList() ?? [];

    private Judgement Judge(StepContext context)
    {
        var measurements = context.Measurements;
        var verdictOnDefects = context.Defects.Count == 0 ? Verdict.Pass : grade(context.Defects).Verdict;
        var verdict = measurements.Select(measurement => measurement.Verdict).Append(verdictOnDefects).Max();
        if (verdict == Verdict.Error)
        {
            var unusable = measurements.First(measurement => measurement.Verdict == Verdict.Error);
            return new Judgement(verdict, EngineMessages.NoUsableValue(unusable), measurements);
        }

        var cause = context.StopReason ?? context.Remarks.Find(RunMessages.IsNotChecked);
        return new Judgement(verdict, cause, measurements);
    }

    private sealed record Judgement(Verdict Verdict, Message? Cause, IReadOnlyList<Measurement> Measurements);
}
