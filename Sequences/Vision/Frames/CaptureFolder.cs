using System.Diagnostics;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A folder with one picture for each name, as cameras and people save them.</summary>
internal sealed class CaptureFolder
{
    private readonly string path;
    private readonly ILookup<string, string> pictures;

    public CaptureFolder(string path)
    {
        if (!Directory.Exists(path))
        {
            throw InputException.At(path, FileRefusals.NoSuchFolder);
        }

        this.path = path;
        var files = Directory.GetFiles(path);
        pictures = files
            .Where(file => ImageFile.Extensions.Contains(Path.GetExtension(file).ToLowerInvariant()))
            .ToLookup(file => Spelt(Path.GetFileNameWithoutExtension(file)));
        var described = Array.Find(files, file =>
            Path.GetFileName(file).Equals(CaptureInfo.FileName, StringComparison.OrdinalIgnoreCase)
        );
        Info = described is null ? CaptureInfo.Unknown : CaptureInfo.Read(described);
    }

    public CaptureInfo Info { get; }

    /// <summary>What had to be guessed in the last <see cref="Load"/>.</summary>
    public Message? Guessed { get; private set; }

    /// <summary>Spent on making decoded pictures linear, which is analysis rather than reading.</summary>
    public TimeSpan DevelopingTime { get; private set; }

    public static string Spelt(string name) =>
        name.Trim().ToLowerInvariant() is var lower && lower == "grey" ? "gray" : lower;

    /// <summary>Machine-vision cameras are linear unless told otherwise; 8-bit colour comes from cameras made for the eye.</summary>
    public static double UsualGamma(Mat image) => image.Depth() == MatType.CV_8U && image.Channels() == 3 ? 2.2 : 1;

    /// <summary>The smallest usual depth that holds the picture's brightest pixel.</summary>
    public static int WhiteLevelOf(Mat image)
    {
        using var flat = image.Reshape(1);
        flat.MinMaxLoc(out _, out double brightest);
        return image.Depth() == MatType.CV_8U
            ? 255
            : Array.Find([1023, 4095, 16383, 65535], level => level >= brightest);
    }

    public static void Save(
        string folder,
        int? rotation,
        IEnumerable<(string Name, Frame Frame)> frames,
        string extension = ".png"
    )
    {
        var all = frames.ToList();
        foreach (var (name, frame) in all)
        {
            ImageFile.Write(Path.Combine(folder, name + extension), frame.Pixels);
        }
        var exposures = all.Where(named => named.Frame.ExposureMs is not null)
            .ToDictionary(named => named.Name, named => named.Frame.ExposureMs!.Value);
        new CaptureInfo(rotation, all[0].Frame.FullScale, 1, exposures).Write(folder);
    }

    public bool Has(string name) => pictures.Contains(name);

    /// <summary>Decodes two at a time, which bounds the memory that undeveloped colour pictures take.</summary>
    public Dictionary<string, Frame> Load(IReadOnlyList<string> names)
    {
        Dictionary<string, Frame> frames = [];
        List<Task<Mat>> reading = [];
        try
        {
            // The first frames speak for the camera: a dark one has neither range nor colour to go by.
            var (whiteLevel, colour) = (Info.WhiteLevel, (bool?)null);
            foreach (var pair in names.Chunk(2))
            {
                reading = [.. pair.Select(name => Task.Run(() => ImageFile.Read(FileOf(name))))];
                var images = Task.WhenAll(reading).GetAwaiter().GetResult();
                var start = Stopwatch.GetTimestamp();
                whiteLevel ??= images.Max(WhiteLevelOf);
                colour ??= images.Any(ImageFile.IsColour);
                foreach (var (name, image) in pair.Zip(images))
                {
                    frames[name] = Develop(name, ImageFile.As(image, colour.Value), whiteLevel.Value);
                }
                DevelopingTime += Stopwatch.GetElapsedTime(start);
            }
            return frames;
        }
        catch
        {
            reading.FindAll(task => task.IsCompletedSuccessfully).ForEach(task => task.Result.Dispose());
            frames.Values.ToList().ForEach(frame => frame.Dispose());
            throw;
        }
    }

    private Frame Develop(string name, Mat image, int whiteLevel)
    {
        if (image.Depth() == MatType.CV_8U && whiteLevel > 255)
        {
            throw new CaptureException(FileRefusals.TooFewBits(FileOf(name), whiteLevel));
        }
        var gamma = Info.Gamma ?? UsualGamma(image);
        if (Info.Gamma is null || Info.WhiteLevel is null)
        {
            Guessed = InspectionRemarks.LevelsGuessed(gamma, whiteLevel);
        }
        return Frame.Develop(
            image,
            whiteLevel,
            gamma,
            Info.ExposureMs.TryGetValue(name, out var exposure) ? exposure : null
        );
    }

    private string FileOf(string name)
    {
        var files = pictures[name].ToList();
        if (files.Count == 0)
        {
            throw new CaptureException(FileRefusals.MissingFrame(path, name));
        }

        if (files.Count > 1)
        {
            var fileNames = files.Select(file => Path.GetFileName(file)).Order();
            throw InputException.At(path, FileRefusals.SeveralFiles(fileNames, name));
        }

        return files[0];
    }
}
