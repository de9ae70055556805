using TestStation.Documents;
using TestStation.Vision;

namespace TestStation.Application;

/// <summary>Keeps runs' full frames as capture folders. They are written while the next module is tested.</summary>
internal sealed class FrameArchive(
    DataFolder dataFolder,
    DiskSpace disk,
    IOptions<Settings> settings,
    TimeProvider time,
    ILogger log
) : IDisposable
{
    private const string TimeFormat = "yyyyMMdd-HHmmss";
    private const double BytesPerGb = 1e9;

    private readonly Lock queueing = new();
    private Task lastWrite = Task.CompletedTask;
    private Task writeBeforeLast = Task.CompletedTask;

    private StorageSettings Storage => settings.Value.Storage;

    private string Root => Path.Combine(dataFolder.Path, "frames");

    public FrameHolder NewHolder() => new(isOpen: Storage.Frames != KeptFrames.None);

    /// <summary>A slow disk holds the next run up, rather than let frames pile up in memory.</summary>
    public Task CatchUpAsync() => writeBeforeLast;

    public void Keep(FrameHolder holder, RunSummary run)
    {
        var isWanted = Storage.Frames == KeptFrames.All || run.Verdict is Verdict.Fail or Verdict.Review;
        if (!isWanted || holder.TakeAndClose() is not { } capture)
        {
            return;
        }

        lock (queueing)
        {
            writeBeforeLast = lastWrite;
            lastWrite = lastWrite.ContinueWith(
                _ => WriteAndDispose(capture, run),
                CancellationToken.None,
                TaskContinuationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    public void Dispose() => lastWrite.Wait();

    /// <returns>None for a folder that is not named as this class names them.</returns>
    private static DateTime? TimeOf(DirectoryInfo folder) =>
        DateTime.TryParseExact(folder.Name.Split('_')[0], TimeFormat, null, default, out var taken) ? taken : null;

    private void WriteAndDispose(Capture capture, RunSummary run)
    {
        var started = run.StartedAt.ToLocalTime().ToString(TimeFormat, null);
        var folder = Path.Combine(Root, $"{started}_{ReportFolder.Stem(run.Serial, run.Id)}");
        try
        {
            Prune();
            if (!disk.HasRoomForFrames)
            {
                throw new IOException("the disk is nearly full");
            }

            var draft = Directory.CreateDirectory(folder + ".part").FullName;
            capture.Save(draft);
            Directory.Move(draft, folder);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            log.Warning("The frames of run {Run} were not kept: {Cause}", run.Id, e.Message);
        }
        finally
        {
            capture.Dispose();
        }
    }

    /// <summary>Removes the frames that are too old, and the oldest of those that take too much room.</summary>
    private void Prune()
    {
        var oldest = time.GetLocalNow().DateTime.AddDays(-Storage.FrameDays);
        var roomBytes = Storage.FramesGb * BytesPerGb;
        var folders = Directory.CreateDirectory(Root).GetDirectories();
        foreach (var folder in folders.OrderByDescending(folder => folder.Name, StringComparer.Ordinal))
        {
            if (TimeOf(folder) is not DateTime taken)
            {
                continue;
            }

            roomBytes -= folder.EnumerateFiles().Sum(file => file.Length);
            if (taken < oldest || roomBytes < 0)
            {
                folder.Delete(recursive: true);
            }
        }
    }
}
