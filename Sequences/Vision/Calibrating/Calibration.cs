using System.Text.Json;

namespace TestStation.Vision;

/// <summary>A calibration folder's <c>calibration.json</c>.</summary>
public sealed record CalibrationInfo(DateTimeOffset TakenAt)
{
    internal const string FileName = "calibration.json";

    public int Format { get; init; } = 1;

    public bool Simulated { get; init; }

    /// <summary>The camera's identity, where it was taken on the bench.</summary>
    public string? Camera { get; init; }

    public MeterTie? Meter { get; init; }

    /// <summary>None for a folder that has only the frames.</summary>
    public static CalibrationInfo? In(string folder)
    {
        var path = Path.Combine(folder, FileName);
        var json = File.Exists(path) ? JsonFile.Parse(path) : null;
        return json is null ? null
            : json["format"]?.ToJsonString() is not (null or "1")
                ? throw new InputException(
                    $"{path}: this calibration is from a newer TestStation; this one reads format 1"
                )
            : JsonFile.Bind<CalibrationInfo>(json, path)
                is { Meter: null or { LuminanceScale: > 0, ColorMatrix: null or { Count: 9 } } } info
                ? info
            : throw new InputException(
                $"{path}: meter: the luminance scale must be above zero, and the colour matrix must have nine numbers"
            );
    }
}

/// <summary>What a camera sees with its lens capped and before an even light, and how it compares with the colour meter.</summary>
/// <param name="place">How records refer to it.</param>
public sealed class Calibration(Frame dark, Frame flat, string place) : IDisposable
{
    private (SensorFlaws Flaws, float Centre)? prepared;

    public CalibrationInfo? Info { get; set; }

    public string Name => Info is null ? place : $"{place}, taken {Info.TakenAt.ToLocalTime():yyyy-MM-dd HH:mm}";

    internal Frame Flat => flat;

    internal SensorFlaws Flaws => (prepared ??= Prepare()).Flaws;

    /// <summary>The flat frame's level on the lens's axis, to which all gains are relative.</summary>
    internal float FlatCentre => (prepared ??= Prepare()).Centre;

    public static Calibration Load(string path)
    {
        var (folder, info) = (new CaptureFolder(path), CalibrationInfo.In(path));
        var frames = folder.Load(["flat", "dark"]);
        return new Calibration(frames["dark"], frames["flat"], Path.GetFullPath(path)) { Info = info };
    }

    /// <exception cref="CaptureException">The frames are not fit to calibrate with.</exception>
    public void Check() => _ = Flaws;

    /// <summary>The description goes last, so that a folder that has one is whole.</summary>
    public void Save(string folder)
    {
        CaptureFolder.Save(folder, null, [("flat", flat), ("dark", dark)]);
        if (Info is not null)
        {
            File.WriteAllText(
                Path.Combine(folder, CalibrationInfo.FileName),
                JsonSerializer.Serialize(Info, JsonFile.Options) + "\n"
            );
        }
    }

    public void Dispose()
    {
        dark.Dispose();
        flat.Dispose();
    }

    private (SensorFlaws, float) Prepare()
    {
        if ((dark.Width, dark.Height, dark.FullScale) != (flat.Width, flat.Height, flat.FullScale))
        {
            throw new CaptureException(
                $"The calibration's dark and flat frames differ in size or depth ({place}); calibrate again"
            );
        }
        var (black, even) = (new Survey(dark), new Survey(flat));
        var (offset, bright) = (black.Level(0.5), even.Level(0.9));
        if (
            black.Level(0.99) > 0.2 * dark.FullScale
            || bright - offset < 0.1 * flat.FullScale
            || even.Level(0.2) - offset < 0.2 * (bright - offset)
            || even.ClippedShare > 0.01
        )
        {
            throw new CaptureException(
                $"The calibration's dark frame is not dark, or its flat frame is not evenly lit at 10 to 90 % of full scale ({place}); calibrate again"
            );
        }
        var flaws = new SensorFlaws(dark, offset);
        flaws.Replace(flat);
        var (x, y) = (even.Means.Width / 2, even.Means.Height / 2);
        return (
            flaws,
            (float)
                Numerics.Median(
                    Enumerable.Range(0, 81).Select(k => (double)even.Means.At(x + k % 9 - 4, y + k / 9 - 4))
                ) - offset
        );
    }
}
