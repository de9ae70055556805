using TestStation.Vision;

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
    private readonly List<(Attempt Attempt, StepContext? Context)> history = [];
    private readonly Func<StepPlan, Step> stepFor;
    private readonly Func<IReadOnlyList<Defect>, Grade> grade;
    private readonly RunListener listener;
    private readonly TimeProvider time;
    private readonly TimeSpan grace;

    /// <param name="deadline">For each clean-up action, and for a cancelled step to let go of its instruments.</param>
    public Engine(
        Func<StepPlan, Step> stepFor,
        Func<IReadOnlyList<Defect>, Grade> grade,
        RunListener listener,
        TimeProvider time,
        TimeSpan deadline
    )
    {
        (this.stepFor, this.grade, this.listener, this.time, grace) = (stepFor, grade, listener, time, deadline);
        CleanUps = new CleanUps(time, deadline, attempt => Record(attempt, null));
    }

    /// <summary>What is pushed before the run is done last.</summary>
    public CleanUps CleanUps { get; }

    public static string Describe(Exception e) =>
        e switch
        {
            AggregateException { InnerException: { } inner } => Describe(inner),
            BenchException or CaptureException or InputException => e.Message,
            _ => $"unexpected {e.GetType().Name}: {e.Message}",
        };

    public async Task<RunResult> RunAsync(IReadOnlyList<StepPlan> sequence, CancellationToken abort)
    {
        try
        {
            await RunAllAsync(sequence, abort);
        }
        finally
        {
            await CleanUps.UnwindAsync(0);
        }
        var standing = history
            .Where(entry => entry.Attempt is { Superseded: false, Verdict: < Verdict.Error })
            .Select(entry => entry.Context)
            .OfType<StepContext>()
            .ToList();
        return new RunResult(
            [.. StepPlan.Leaves(sequence).Select(plan => plan.Name)],
            [.. history.Select(entry => entry.Attempt)],
            grade([.. standing.SelectMany(context => context.Defects)])
        )
        {
            Notes = [.. standing.SelectMany(context => context.Notes).Distinct()],
            Luminance = standing.LastOrDefault(context => context.Luminance is not null)?.Luminance,
        };
    }

    // A broken display must not come between a module and its power-down.
    private static void Notify<T>(Action<T>? listener, T news)
    {
        try
        {
            listener?.Invoke(news);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            System.Diagnostics.Trace.TraceWarning($"A run listener failed: {e}");
        }
    }

    private async Task<(Verdict Verdict, bool Stop)> RunAllAsync(IEnumerable<StepPlan> plans, CancellationToken abort)
    {
        var worst = Verdict.Pass;
        foreach (var plan in plans)
        {
            var (verdict, stop) = await RunWithRetriesAsync(plan, abort);
            worst = verdict > worst ? verdict : worst;
            if (stop || verdict >= Verdict.Error || (verdict == Verdict.Fail && plan.StopOnFail))
            {
                return (worst, true);
            }
        }
        return (worst, false);
    }

    private async Task<(Verdict Verdict, bool Stop)> RunWithRetriesAsync(StepPlan plan, CancellationToken abort)
    {
        for (var retries = plan.Retries; ; retries--)
        {
            var (first, depth) = (history.Count, CleanUps.Depth);
            var outcome =
                plan.Kind == StepKind.Group ? await RunAllAsync(plan.Steps, abort) : await AttemptAsync(plan, abort);
            var again = outcome.Verdict == Verdict.Error || (outcome.Verdict == Verdict.Fail && plan.RetryOnFail);
            if (retries == 0 || !again)
            {
                return outcome;
            }
            var offTime = CleanUps.Depth > depth ? OffTime : TimeSpan.Zero;
            if (!await CleanUps.UnwindAsync(depth))
            {
                return (Verdict.Error, true);
            }
            // An abort cuts the wait short, and the next attempt records it.
            await time.AtLeastAsync(offTime, abort).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            for (var i = first; i < history.Count; i++)
            {
                history[i] = (history[i].Attempt with { Superseded = true }, null);
            }
        }
    }

    private async Task<(Verdict Verdict, bool Stop)> AttemptAsync(StepPlan plan, CancellationToken abort)
    {
        Notify(listener.Started, plan.Name);
        var (startedAt, start, allowed) = (
            time.GetUtcNow(),
            time.GetTimestamp(),
            plan.Timeout ?? Timeout.InfiniteTimeSpan
        );
        using var timer = new CancellationTokenSource(allowed, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, abort);
        StepContext? context = null;
        IReadOnlyList<Measurement> measurements = [];
        var (work, verdict, message) = (Task.CompletedTask, Verdict.Error, (string?)null);
        try
        {
            abort.ThrowIfCancellationRequested();
            var step = stepFor(plan);
            context = new StepContext(
                step,
                CleanUps,
                hold => timer.CancelAfter(hold ? Timeout.InfiniteTimeSpan : allowed),
                either.Token
            );
            work = Task.Run(() => step.Run(context), CancellationToken.None);
            await work.WaitAsync(either.Token);
            measurements = context.Measurements;
            verdict = measurements
                .Select(measurement => measurement.Verdict)
                .Append(context.Defects.Count == 0 ? Verdict.Pass : grade(context.Defects).Verdict)
                .Max();
            message =
                verdict == Verdict.Error
                    ? $"no usable value for {measurements.First(measurement => measurement.Verdict == Verdict.Error).Title}"
                    : context.StopReason
                        ?? context.Notes.Find(note =>
                            note.StartsWith(RunResult.NotCheckedFlag, StringComparison.Ordinal)
                        );
        }
        catch (Exception e)
        {
            (verdict, message) = abort.IsCancellationRequested
                ? (Verdict.Aborted, "stopped before it was done")
                : (
                    Verdict.Error,
                    timer.IsCancellationRequested
                        ? $"did not finish within {allowed.TotalSeconds:0.###} s"
                        : Describe(e)
                );
            await work.WaitAsync(grace, time, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            measurements = [.. context?.Measurements.Where(measurement => measurement.Value is not null) ?? []];
        }
        var number = history.Count(entry => entry.Attempt.Step == plan.Name) + 1;
        Record(
            new Attempt(plan.Name, number, startedAt, time.GetElapsedTime(start), verdict, message)
            {
                Measurements = measurements,
            },
            context
        );
        return (verdict, context?.StopReason is not null);
    }

    private void Record(Attempt attempt, StepContext? context)
    {
        history.Add((attempt, context));
        Notify(listener.Ended, attempt);
    }
}
