using System.Collections.Concurrent;

namespace TestStation.Application;

internal sealed class RunRecovery(Databases databases, ILogger log)
{
    private readonly ConcurrentDictionary<Guid, RunResult> unstored = new();

    /// <summary>Holds on to a result that could not be stored, so that what it found is once the records work again.</summary>
    public void Remember(Guid id, RunResult result) => unstored[id] = result;

    /// <summary>Stores as aborted the runs whose process died, or whose result could not be stored.</summary>
    /// <returns>How many there were.</returns>
    public int MarkCutOffRuns()
    {
        foreach (var (id, result) in unstored)
        {
            databases.Own.Runs.KeepFindings(id, result);
            unstored.TryRemove(id, out _);
        }

        var cutOff = databases.Own.Runs.Recover();
        foreach (var run in cutOff)
        {
            log.Warning("Run {Run} of {Serial} was cut off, and is stored as aborted", run.Id, run.Serial);
        }

        return cutOff.Count;
    }
}
