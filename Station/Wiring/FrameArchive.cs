using TestStation.Documents;
using TestStation.Records;
using TestStation.Vision;

namespace TestStation.Station;

/// <summary>Keeps runs' full frames as capture folders. They are written after the verdict, while the next module is tested.</summary>
internal sealed class FrameArchive(Site site) : IDisposable
{
    private readonly string root = Path.Combine(site.DataFolder, "frames");
    private readonly StorageSettings settings = site.Settings.Storage;
    private Task earlier = Task.CompletedTask,
        latest = Task.CompletedTask;

    public Tray Expect() => new(settings.Frames != KeptFrames.None);

    /// <summary>A slow disk holds the next run up, rather than let frames pile up in memory.</summary>
    public Task CatchUpAsync() => earlier;

    public void Keep(Tray tray, RunSummary run)
    {
        if (
            (settings.Frames == KeptFrames.All || run.Verdict is Verdict.Fail or Verdict.Review)
            && tray.Empty() is { } capture
        )
        {
            (earlier, latest) = (
                latest,
                latest.ContinueWith(
                    _ => Write(capture, run),
                    CancellationToken.None,
                    TaskContinuationOptions.LongRunning,
                    TaskScheduler.Default
                )
            );
        }
    }

    public void Dispose() => latest.Wait();

    private void Write(Capture capture, RunSummary run)
    {
        var folder = Path.Combine(
            root,
            $"{run.StartedAt.ToLocalTime():yyyyMMdd-HHmmss}_{ReportFolder.Stem(run.Serial, run.Id)}"
        );
        try
        {
            Prune();
            // Frames must never be what stops the line.
            if (site.FreeBytes() >> 20 < 2L * settings.LeastFreeMb)
            {
                throw new IOException("the disk is nearly full");
            }
            capture.Save(Directory.CreateDirectory(folder + ".part").FullName);
            Directory.Move(folder + ".part", folder);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            site.Log.Warning("The frames of run {Run} were not kept: {Cause}", run.Id, e.Message);
        }
        finally
        {
            capture.Dispose();
        }
    }

    /// <summary>Only folders that are named as this class names them.</summary>
    private void Prune()
    {
        var (oldest, room) = (site.Time.GetLocalNow().DateTime.AddDays(-settings.FrameDays), settings.FramesGb * 1e9);
        foreach (
            var folder in Directory
                .CreateDirectory(root)
                .GetDirectories()
                .OrderByDescending(folder => folder.Name, StringComparer.Ordinal)
        )
        {
            if (
                DateTime.TryParseExact(folder.Name.Split('_')[0], "yyyyMMdd-HHmmss", null, default, out var taken)
                && (taken < oldest || (room -= folder.EnumerateFiles().Sum(file => file.Length)) < 0)
            )
            {
                folder.Delete(recursive: true);
            }
        }
    }

    /// <summary>Holds one run's last frames until its verdict is known.</summary>
    internal sealed class Tray(bool isOpen) : IDisposable
    {
        private readonly Lock gate = new();
        private Capture? held;

        public bool Take(Capture capture)
        {
            lock (gate)
            {
                held?.Dispose();
                return (held = isOpen ? capture : null) is not null;
            }
        }

        /// <summary>A step that has outlived its run finds the tray closed.</summary>
        public Capture? Empty()
        {
            lock (gate)
            {
                var last = held;
                (held, isOpen) = (null, false);
                return last;
            }
        }

        public void Dispose() => Empty()?.Dispose();
    }
}
