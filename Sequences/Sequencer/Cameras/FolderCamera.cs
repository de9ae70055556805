using System.Text.Json;
using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>Any camera whose own software saves pictures into a folder. The station only reads them, and removes none.</summary>
/// <remarks>Pictures are told apart by being new or changed, never by comparing their time with ours: another computer may have stamped it.</remarks>
internal sealed class FolderCamera(string folder, CameraSettings settings, TimeProvider time) : ICamera
{
    private const string Request = "request.json";
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(40),
        Patience = TimeSpan.FromSeconds(20);

    public Task<string> IdentifyAsync(CancellationToken cancel) =>
        Task.FromResult(
            Directory.Exists(folder)
                ? $"Watched folder,{folder}"
                : throw new BenchException($"The camera's folder {folder} does not exist")
        );

    public async Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel)
    {
        await IdentifyAsync(cancel);
        var (seen, start, toDiscard) = (Pictures().ToHashSet(), time.GetTimestamp(), settings.DiscardFrames ?? 1);
        var draft = Path.Combine(folder, Request + ".part");
        await File.WriteAllTextAsync(
            draft,
            JsonSerializer.Serialize(
                new
                {
                    id = Guid.NewGuid(),
                    pattern,
                    exposureMs,
                }
            ),
            cancel
        );
        File.Move(draft, Path.Combine(folder, Request), overwrite: true);
        for (
            HashSet<(string, DateTime, long)> before = [];
            time.GetElapsedTime(start) < Patience + TimeSpan.FromMilliseconds(exposureMs);
            await time.AtLeastAsync(Poll, cancel)
        )
        {
            var now = Pictures()
                .Where(picture => !seen.Contains(picture))
                .OrderBy(picture => picture.Written)
                .ThenBy(picture => picture.Path, StringComparer.Ordinal)
                .ToList();
            foreach (var picture in now.Where(before.Contains))
            {
                if (Whole(picture.Path) is { } read && seen.Add(picture) && toDiscard-- == 0)
                {
                    return OpenCvCameras.Frame(read, settings, null);
                }
            }
            before = [.. now];
        }
        throw new BenchException(
            $"No new picture of {pattern} appeared in {folder}; check that the camera's software is saving there. If it saves one for each request, set discardFrames to 0"
        );
    }

    public void Dispose()
    {
        // Nothing is held open.
    }

    private static RawPicture? Whole(string path)
    {
        try
        {
            return RawPicture.Read(path);
        }
        catch (Exception e) when (e is CaptureException or InputException)
        {
            // Still being written.
            return null;
        }
    }

    private List<(string Path, DateTime Written, long Length)> Pictures() =>
        [
            .. new DirectoryInfo(folder)
                .EnumerateFiles()
                .Where(file => RawPicture.IsPicture(file.Name) && file.Exists)
                .Select(file => (file.FullName, file.LastWriteTimeUtc, file.Length)),
        ];
}
