using System.Text.Json;

namespace TestStation.Vision;

/// <summary>What a camera sees with its lens capped and before an even light, and how it compares with the colour meter.</summary>
/// <param name="place">How records refer to it.</param>
public sealed partial class Calibration(Frame dark, Frame flat, string place) : IDisposable
{
    private (SensorFlaws Flaws, float Centre)? prepared;

    public CalibrationInfo? Info { get; set; }

    /// <summary>Where it is kept, and when it was taken.</summary>
    public Message Label =>
        Info is null
            ? Place
            : new Message("calibration.label", $"{Place}, taken {Info.TakenAt.ToLocalTime():yyyy-MM-dd HH:mm}");

    internal Frame Flat => flat;

    internal SensorFlaws Flaws => (prepared ??= Prepare()).Flaws;

    /// <summary>The flat frame's level on the lens's axis, to which all gains are relative.</summary>
    internal float FlatCentre => (prepared ??= Prepare()).Centre;

    // A path, or a word such as "simulated" that a language may have.
    private Message Place => Message.Term(place);

    public static Calibration Load(string path)
    {
        var folder = new CaptureFolder(path);
        var info = CalibrationInfo.In(path);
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
            throw new CaptureException(CalibrationRefusals.FramesDiffer(Place));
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
            throw new CaptureException(CalibrationRefusals.BadlyLit(Place));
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
