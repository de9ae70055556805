using System.Collections.Concurrent;

namespace TestStation.Sequencer;

/// <summary>
/// What must be undone, last first. Each action has its own deadline, ignores an abort, and runs even if the one before
/// failed.
/// </summary>
internal sealed class CleanUps(TimeProvider time, TimeSpan deadline, Action<Attempt> record)
{
    private readonly ConcurrentStack<CleanUp> stack = new();

    public int Depth => stack.Count;

    /// <param name="waits">What the action has to spend waiting, on top of the usual deadline.</param>
    public void Push(Message label, Func<CancellationToken, Task> action, TimeSpan waits = default) =>
        stack.Push(new CleanUp(label, action, deadline + waits));

    /// <returns>Whether all of them succeeded.</returns>
    public async Task<bool> UnwindAsync(int toDepth)
    {
        var allSucceeded = true;
        while (stack.Count > toDepth && stack.TryPop(out var cleanUp))
        {
            var attempt = await AttemptAsync(cleanUp);
            record(attempt);
            allSucceeded &= attempt.Verdict == Verdict.Pass;
        }

        return allSucceeded;
    }

    private async Task<Attempt> AttemptAsync(CleanUp cleanUp)
    {
        var startedAt = time.GetUtcNow();
        var start = time.GetTimestamp();
        var trouble = await TryAsync(cleanUp);
        var verdict = trouble is null ? Verdict.Pass : Verdict.Error;
        return new Attempt(cleanUp.Label.English, Number: 1, startedAt, time.GetElapsedTime(start), verdict, trouble)
        {
            Label = cleanUp.Label,
            IsCleanUp = true,
        };
    }

    /// <returns>Why it failed, if it did.</returns>
    private async Task<Message?> TryAsync(CleanUp cleanUp)
    {
        using var timer = new CancellationTokenSource(cleanUp.Allowed, time);
        var timeout = timer.Token;
        try
        {
            // On another thread, so that an action that blocks cannot hold up those after it.
            await Task.Run(() => cleanUp.Action(timeout), timeout).WaitAsync(timeout);
            return null;
        }
        catch (Exception trouble)
        {
            return timeout.IsCancellationRequested
                ? EngineMessages.CleanUpTimedOut(cleanUp.Allowed)
                : EngineMessages.Describe(trouble);
        }
    }

    private sealed record CleanUp(Message Label, Func<CancellationToken, Task> Action, TimeSpan Allowed);
}
