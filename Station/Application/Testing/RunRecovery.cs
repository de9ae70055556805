namespace TestStation.Application;

internal sealed class RunRecovery(Databases databases, ILogger log)
{
    /// <summary>Stores as aborted the runs whose process died, or whose result could not be stored.</summary>
    /// <returns>How many there were.</returns>
    public int MarkCutOffRuns()
    {
        var cutOff = databases.Own.Runs.Recover();
        foreach (var run in cutOff)
        {
            log.Warning("Run {Run} of {Serial} was cut off, and is stored as aborted", run.Id, run.Serial);
        }

        return cutOff.Count;
    }
}
