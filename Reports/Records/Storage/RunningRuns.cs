using System.Collections.Concurrent;

namespace TestStation.Records;

/// <summary>A lock for each run under way, by which any process tells it from one whose process has died.</summary>
internal sealed class RunningRuns(string folder) : IDisposable
{
    private readonly ConcurrentDictionary<Guid, FileStream> held = new();

    /// <returns>False if another has it.</returns>
    public bool TryHold(Guid run)
    {
        var lockFolder = Directory.CreateDirectory(folder);
        var file = FileLock.Try(Path.Combine(lockFolder.FullName, $"{run:N}"));
        if (file is null)
        {
            return false;
        }

        return held.TryAdd(run, file);
    }

    public void Release(Guid run)
    {
        held.TryRemove(run, out var file);
        file?.Dispose();
    }

    public void Dispose()
    {
        foreach (var run in held.Keys)
        {
            Release(run);
        }
    }
}
