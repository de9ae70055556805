namespace TestStation.Vision;

/// <summary>What a camera sees with its lens capped, and before an even light.</summary>
public sealed class Calibration(Frame dark, Frame flat, string name) : IDisposable
{
    private SensorFlaws? flaws;

    /// <summary>How records refer to it.</summary>
    public string Name => name;

    internal Frame Flat => flat;

    internal SensorFlaws Flaws => flaws ??= Prepare();

    public static Calibration Load(string path)
    {
        var frames = new CaptureFolder(path).Load(["flat", "dark"]);
        return new Calibration(frames["dark"], frames["flat"], Path.GetFullPath(path));
    }

    public void Save(string folder) => CaptureFolder.Save(folder, null, [("flat", flat), ("dark", dark)]);

    public void Dispose()
    {
        dark.Dispose();
        flat.Dispose();
    }

    private SensorFlaws Prepare()
    {
        if ((dark.Width, dark.Height, dark.FullScale) != (flat.Width, flat.Height, flat.FullScale))
        {
            throw new CaptureException($"The calibration's dark and flat frames differ in size or depth ({name}); calibrate again");
        }
        var (black, even) = (new Survey(dark), new Survey(flat));
        var (offset, centre) = (black.Level(0.5), even.Level(0.9));
        if (black.Level(0.99) > 0.2 * dark.FullScale || centre - offset < 0.1 * flat.FullScale || even.Level(0.2) - offset < 0.2 * (centre - offset)
            || even.ClippedShare > 0.01)
        {
            throw new CaptureException($"The calibration's dark frame is not dark, or its flat frame is not evenly lit at 10 to 90 % of full scale ({name}); calibrate again");
        }
        var found = new SensorFlaws(dark, offset);
        found.Repair(flat);
        return found;
    }
}
