using System.Collections.Immutable;
using System.Diagnostics;

namespace TestStation.Sequencer;

/// <summary>The attempts of one run, in order, with what each of them found. It tells the listener of each.</summary>
internal sealed class RunHistory(RunListener listener)
{
    public int Count => Records.Count;

    /// <summary>Never changed in place, since a step reads it from a thread of its own.</summary>
    public ImmutableList<AttemptRecord> Records { get; private set; } = [];

    public int AttemptsAt(string step) => Records.Count(record => record.Attempt.Step == step);

    public void Announce(string step) => Notify(listener.Started, step);

    public void Add(AttemptRecord record)
    {
        Records = Records.Add(record);
        Notify(listener.Ended, record.Attempt);
    }

    public void MarkRetried(Range attempts) => Change(attempts, from: RetryState.Latest, to: RetryState.Retried);

    public void MarkExcused(Range attempts) => Change(attempts, from: RetryState.Retried, to: RetryState.Excused);

    /// <summary>The worst that was found by the attempts, from this one on, that were retried and still count.</summary>
    public Verdict WorstRetriedFrom(int first) =>
        Records
            .Skip(first)
            .Where(record => record.State == RetryState.Retried)
            .Select(record => record.Found)
            .DefaultIfEmpty(Verdict.Pass)
            .Max();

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

    private void Change(Range attempts, RetryState from, RetryState to)
    {
        for (var index = attempts.Start.Value; index < attempts.End.Value; index++)
        {
            if (Records[index].State == from)
            {
                Records = Records.SetItem(index, Records[index] with { State = to });
            }
        }
    }
}
