using System.Text.Json;
using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>
/// Any camera whose own software saves pictures into a folder. The station only reads them, and removes none.
/// </summary>
/// <remarks>
/// Pictures are told apart by being new or changed, never by comparing their time with ours: another computer may have
/// stamped it.
/// </remarks>
internal sealed class FolderCamera(string folder, CameraSettings settings, TimeProvider time) : ICamera
{
    private const string RequestFile = "request.json";

    // The first new picture may have been exposed before the pattern appeared.
    private const int UsuallyStale = 1;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(40);

    // On top of the exposure.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public Task<string> IdentifyAsync(CancellationToken cancel)
    {
        RequireFolder();
        return Task.FromResult($"Watched folder,{folder}");
    }

    public async Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel)
    {
        RequireFolder();
        var seen = ListPictures().ToHashSet();
        var start = time.GetTimestamp();
        await WriteRequestAsync(pattern, exposureMs, cancel);

        var toDiscard = settings.DiscardFrames ?? UsuallyStale;
        HashSet<PictureFile> atLastPoll = [];
        while (time.GetElapsedTime(start) < Patience + TimeSpan.FromMilliseconds(exposureMs))
        {
            // A file that has changed since the last poll is still being written.
            var unseen = ListUnseen(seen);
            foreach (var file in unseen.Where(atLastPoll.Contains))
            {
                if (ReadIfWhole(file.Path) is not { } picture)
                {
                    continue;
                }

                if (toDiscard == 0)
                {
                    return picture.ToCameraFrame(settings, exposureMs: null);
                }

                seen.Add(file);
                toDiscard--;
            }

            atLastPoll = [.. unseen];
            await time.AtLeastAsync(PollInterval, cancel);
        }

        throw new BenchException(NoNewPicture(pattern));
    }

    public void Dispose()
    {
        // Nothing is held open.
    }

    private static RawPicture? ReadIfWhole(string path)
    {
        try
        {
            return RawPicture.Read(path);
        }
        catch (Exception trouble) when (trouble is CaptureException or InputException)
        {
            // Still being written.
            return null;
        }
    }

    private void RequireFolder()
    {
        if (!Directory.Exists(folder))
        {
            throw new BenchException(
                new Message("capture.no-camera-folder", $"The camera's folder {folder} does not exist")
            );
        }
    }

    /// <summary>By way of a draft, so that the camera's software never reads half a request.</summary>
    private async Task WriteRequestAsync(string pattern, double exposureMs, CancellationToken cancel)
    {
        var request = new
        {
            id = Guid.NewGuid(),
            pattern,
            exposureMs,
        };
        var path = Path.Combine(folder, RequestFile);
        var draft = path + ".part";
        await File.WriteAllTextAsync(draft, JsonSerializer.Serialize(request), cancel);
        File.Move(draft, path, overwrite: true);
    }

    private IEnumerable<PictureFile> ListPictures() =>
        new DirectoryInfo(folder)
            .EnumerateFiles()
            .Where(file => RawPicture.IsPicture(file.Name) && file.Exists)
            .Select(file => new PictureFile(file.FullName, file.LastWriteTimeUtc, file.Length));

    /// <summary>Oldest first.</summary>
    private List<PictureFile> ListUnseen(HashSet<PictureFile> seen) =>
        ListPictures()
            .Where(file => !seen.Contains(file))
            .OrderBy(file => file.Written)
            .ThenBy(file => file.Path, StringComparer.Ordinal)
            .ToList();

    private Message NoNewPicture(string pattern) =>
        new(
            "capture.no-new-picture",
            $"No new picture of {Message.Term(pattern)} appeared in {folder}; "
                + $"check that the camera's software is saving there. "
                + $"If it saves one for each request, set discardFrames to 0"
        );

    private sealed record PictureFile(string Path, DateTime Written, long Length);
}
