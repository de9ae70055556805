using System.Collections.Concurrent;

namespace TestStation.Sequencer;

/// <summary>What must be undone, last first. Each action has its own deadline, ignores an abort, and runs even if the one before failed.</summary>
internal sealed class CleanUps(TimeProvider time, TimeSpan deadline, Action<Attempt> record)
{
    private readonly ConcurrentStack<(string Name, Func<CancellationToken, Task> Action, TimeSpan Waits)> stack = new();

    public int Depth => stack.Count;

    /// <param name="waits">What the action has to spend waiting, on top of the usual deadline.</param>
    public void Push(string name, Func<CancellationToken, Task> action, TimeSpan waits = default) =>
        stack.Push((name, action, waits));

    /// <returns>Whether all of them succeeded.</returns>
    public async Task<bool> UnwindAsync(int toDepth)
    {
        var clean = true;
        while (stack.Count > toDepth && stack.TryPop(out var next))
        {
            var (startedAt, start, allowed) = (time.GetUtcNow(), time.GetTimestamp(), deadline + next.Waits);
            using var timer = new CancellationTokenSource(allowed, time);
            var (action, token, trouble) = (next.Action, timer.Token, (string?)null);
            try
            {
                await Task.Run(() => action(token), token).WaitAsync(token);
            }
            catch (Exception e)
            {
                (trouble, clean) = (
                    token.IsCancellationRequested
                        ? $"did not finish within {allowed.TotalSeconds:0.#} s"
                        : Engine.Describe(e),
                    false
                );
            }
            record(
                new Attempt(
                    next.Name,
                    1,
                    startedAt,
                    time.GetElapsedTime(start),
                    trouble is null ? Verdict.Pass : Verdict.Error,
                    trouble
                )
                {
                    IsCleanUp = true,
                }
            );
        }
        return clean;
    }
}
