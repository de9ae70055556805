using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Support;

/// <summary>Photographs simulated modules directly, without a bench or its waits.</summary>
internal sealed class Studio : IDisposable
{
    private const int SensorSeed = 5;
    private const int CalibrationFramesAveraged = 16;
    private const double DarkExposureMs = 80;
    private const double FlatExposureMs = 20;

    // MIPI DCS commands, and a pause longer than any that a controller needs between them.
    private const byte ExitSleepMode = 0x11;
    private const byte SetDisplayOn = 0x29;
    private const double StartUpPauseMs = 200;

    private readonly ModuleModel model;

    public Studio(Recipe recipe, double? magnification = null)
    {
        Recipe = recipe;
        model = Simulation.ModelOf(recipe);
        Sensor = new Sensor(model, SensorSeed, magnification);
        var dark = PhotographEvenLight(0, DarkExposureMs);
        var flat = PhotographEvenLight(0.5f, FlatExposureMs);
        Calibration = new Calibration(dark, flat, "studio");
    }

    public Recipe Recipe { get; }

    public Sensor Sensor { get; }

    public Calibration Calibration { get; }

    /// <summary>In milliseconds.</summary>
    public static double ExposureOf(Pattern pattern) =>
        pattern switch
        {
            Pattern.Black or Pattern.Gray => 80,
            Pattern.Red or Pattern.Dust => 40,
            Pattern.Blue => 60,
            _ => 20,
        };

    public Frame Develop(byte[] pixels, double exposureMs) =>
        Frame.FromPixels(Sensor.Width, Sensor.Height, channels: 1, pixels, Sensor.WhiteLevel, gamma: 1, exposureMs);

    /// <summary>The raw frame of each pattern.</summary>
    /// <param name="exposure">Multiplies each pattern's usual exposure.</param>
    public Dictionary<Pattern, byte[]> Pixels(
        int seed,
        IEnumerable<Flaw> flaws,
        Fault? fault = null,
        double exposure = 1
    )
    {
        var module = StartModule(seed, flaws, fault);
        Dictionary<Pattern, byte[]> frames = [];
        foreach (var pattern in Capture.Order)
        {
            frames[pattern] = Photograph(module, pattern, exposure * ExposureOf(pattern));
        }

        return frames;
    }

    public Capture CaptureOf(Dictionary<Pattern, byte[]> pixels, int? rotation = 0)
    {
        var capture = new Capture(pixels.Keys, rotation);
        foreach (var (pattern, frame) in pixels)
        {
            capture.Add(pattern, Develop(frame, ExposureOf(pattern)));
        }

        return capture;
    }

    public IReadOnlyList<Defect> Inspect(Dictionary<Pattern, byte[]> pixels)
    {
        using var capture = CaptureOf(pixels);
        return CaptureInspector.Inspect(capture, Recipe, Calibration).Defects;
    }

    public void Dispose() => Calibration.Dispose();

    /// <summary>The red, green and blue levels that the panel is driven with.</summary>
    private static int[] FieldOf(Pattern pattern) =>
        pattern switch
        {
            Pattern.White => [255, 255, 255],
            Pattern.Gray => [128, 128, 128],
            Pattern.Red => [255, 0, 0],
            Pattern.Green => [0, 255, 0],
            Pattern.Blue => [0, 0, 255],
            _ => [0, 0, 0],
        };

    private Frame PhotographEvenLight(float level, double exposureMs)
    {
        var pixels = Sensor.Expose(Sensor.Even(level), exposureMs, CalibrationFramesAveraged);
        return Develop(pixels, exposureMs);
    }

    private SimulatedModule StartModule(int seed, IEnumerable<Flaw> flaws, Fault? fault)
    {
        var time = new SteppingTime();
        var module = new SimulatedModule(model, seed, fault, flaws, time);
        foreach (var (index, rail) in Recipe.Rails.Index())
        {
            module.Apply(index, rail.Volts);
        }

        time.Advance(StartUpPauseMs);
        module.Display.ResetPin(true);
        time.Advance(StartUpPauseMs);
        module.Display.Write([ExitSleepMode]);
        time.Advance(StartUpPauseMs);
        module.Display.Write([SetDisplayOn]);
        return module;
    }

    private byte[] Photograph(SimulatedModule module, Pattern pattern, double exposureMs)
    {
        var isSideLit = pattern == Pattern.Dust;
        module.BacklightAmps = isSideLit ? 0 : model.BacklightAmps;
        var nest = new SimulatedNest(module)
        {
            Field = [.. FieldOf(pattern)],
            ShowsGrid = pattern == Pattern.Grid,
            SideLight = isSideLit,
        };
        return Sensor.Expose(new Scene(nest, Sensor).Row, exposureMs);
    }
}
