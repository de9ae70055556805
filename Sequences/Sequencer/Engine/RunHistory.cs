using System.Diagnostics;

namespace TestStation.Sequencer;

/// <summary>The attempts of one run, in order, with what each of them found. It tells the listener of each.</summary>
internal sealed class RunHistory(RunListener listener)
{
    private readonly List<Entry> entries = [];

    public int Count => entries.Count;

    public int AttemptsAt(string step) => entries.Count(entry => entry.Attempt.Step == step);

    public void Announce(string step) => Notify(listener.Started, step);

    /// <param name="context">None for a clean-up, and for a step that never began.</param>
    public void Add(Attempt attempt, StepContext? context)
    {
        entries.Add(new Entry(attempt, context));
        Notify(listener.Ended, attempt);
    }

    /// <summary>
    /// A retry takes the place of these attempts. They stay on record, and what they found is dropped.
    /// </summary>
    public void SupersedeFrom(int first)
    {
        for (var index = first; index < entries.Count; index++)
        {
            entries[index] = new Entry(entries[index].Attempt with { Superseded = true }, Context: null);
        }
    }

    public RunResult ToResult(IReadOnlyList<StepPlan> sequence, Func<IReadOnlyList<Defect>, Grade> grade)
    {
        var completed = entries
            .Where(entry => entry.Attempt is { Superseded: false, Verdict: < Verdict.Error })
            .Select(entry => entry.Context)
            .OfType<StepContext>()
            .ToList();
        var required = StepPlan.Leaves(sequence).Select(plan => plan.Name).ToList();
        var attempts = entries.ConvertAll(entry => entry.Attempt);
        var defects = completed.SelectMany(step => step.Defects).ToList();
        return new RunResult(required, attempts, grade(defects))
        {
            Remarks = [.. completed.SelectMany(step => step.Remarks).Distinct()],
            Luminance = completed.LastOrDefault(step => step.Luminance is not null)?.Luminance,
        };
    }

    // A broken display must not come between a module and its power-down.
    private static void Notify<T>(Action<T>? listen, T news)
    {
        try
        {
            listen?.Invoke(news);
        }
        catch (Exception trouble) when (trouble is not OutOfMemoryException)
        {
            Trace.TraceWarning($"A run listener failed: {trouble}");
        }
    }

    private sealed record Entry(Attempt Attempt, StepContext? Context);
}
