namespace TestStation.Sequencer;

/// <summary>Runs one sequence once. It never throws, and on every way out it undoes what the steps did.</summary>
/// <remarks>
/// An error ends the sequence, and so does a failure where the recipe or the step says so. Before a retry, what the
/// attempt switched on is switched off again, so retrying a group that powers up is a power cycle.
/// </remarks>
internal sealed class Engine
{
    // A module whose capacitors have not drained has had no power-on reset.
    private static readonly TimeSpan OffTime = TimeSpan.FromMilliseconds(500);

    private readonly Func<IReadOnlyList<Defect>, Grade> grade;
    private readonly TimeProvider time;
    private readonly RunHistory history;
    private readonly StepRunner runner;

    /// <param name="deadline">For each clean-up action, and for a cancelled step to let go of its instruments.</param>
    public Engine(
        Func<StepPlan, IStep> createStep,
        Func<IReadOnlyList<Defect>, Grade> grade,
        RunListener listener,
        TimeProvider time,
        TimeSpan deadline
    )
    {
        this.grade = grade;
        this.time = time;
        history = new RunHistory(listener);
        CleanUps = new CleanUps(time, deadline, attempt => history.Add(attempt, context: null));
        runner = new StepRunner(createStep, grade, CleanUps, time, grace: deadline);
    }

    /// <summary>What is pushed before the run is done last.</summary>
    public CleanUps CleanUps { get; }

    public async Task<RunResult> RunAsync(IReadOnlyList<StepPlan> sequence, CancellationToken abort)
    {
        try
        {
            await RunAllAsync(sequence, abort);
        }
        finally
        {
            await CleanUps.UnwindAsync(toDepth: 0);
        }

        return history.ToResult(sequence, grade);
    }

    private static bool EndsSequence(StepPlan plan, Outcome outcome) =>
        outcome.Stop || outcome.Verdict >= Verdict.Error || (outcome.Verdict == Verdict.Fail && plan.StopOnFail);

    private static bool CallsForRetry(StepPlan plan, Outcome outcome) =>
        outcome.Verdict == Verdict.Error || (outcome.Verdict == Verdict.Fail && plan.RetryOnFail);

    private async Task<Outcome> RunAllAsync(IEnumerable<StepPlan> plans, CancellationToken abort)
    {
        var worst = Verdict.Pass;
        foreach (var plan in plans)
        {
            var outcome = await RunWithRetriesAsync(plan, abort);
            if (outcome.Verdict > worst)
            {
                worst = outcome.Verdict;
            }

            if (EndsSequence(plan, outcome))
            {
                return new Outcome(worst, Stop: true);
            }
        }

        return new Outcome(worst, Stop: false);
    }

    private async Task<Outcome> RunWithRetriesAsync(StepPlan plan, CancellationToken abort)
    {
        for (var retriesLeft = plan.Retries; ; retriesLeft--)
        {
            var firstAttempt = history.Count;
            var depthBefore = CleanUps.Depth;
            var outcome = await RunOnceAsync(plan, abort);
            if (retriesLeft == 0 || !CallsForRetry(plan, outcome))
            {
                return outcome;
            }

            var isUndone = await UndoAsync(depthBefore, abort);
            if (!isUndone)
            {
                return new Outcome(Verdict.Error, Stop: true);
            }

            history.SupersedeFrom(firstAttempt);
        }
    }

    private async Task<Outcome> RunOnceAsync(StepPlan plan, CancellationToken abort)
    {
        if (plan.Kind == StepKind.Group)
        {
            return await RunAllAsync(plan.Steps, abort);
        }

        history.Announce(plan.Name);
        var number = history.AttemptsAt(plan.Name) + 1;
        var (attempt, context) = await runner.AttemptAsync(plan, number, abort);
        history.Add(attempt, context);
        return new Outcome(attempt.Verdict, Stop: context?.StopReason is not null);
    }

    /// <summary>Switches off what an attempt switched on, and leaves it off for long enough.</summary>
    /// <returns>Whether every clean-up succeeded.</returns>
    private async Task<bool> UndoAsync(int toDepth, CancellationToken abort)
    {
        var offTime = CleanUps.Depth > toDepth ? OffTime : TimeSpan.Zero;
        var isUndone = await CleanUps.UnwindAsync(toDepth);
        if (isUndone)
        {
            // An abort cuts the wait short, and the next attempt records it.
            await time.AtLeastAsync(offTime, abort).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return isUndone;
    }

    /// <param name="Stop">Nothing further may run, whatever the verdict.</param>
    private readonly record struct Outcome(Verdict Verdict, bool Stop);
}
