using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Support;

/// <summary>Photographs simulated modules directly, without a bench or its waits.</summary>
internal sealed class Studio : IDisposable
{
    private readonly ModuleModel model;

    public Studio(Recipe recipe, double? magnification = null)
    {
        (Recipe, model) = (recipe, Simulation.ModelOf(recipe));
        Sensor = new Sensor(model, 5, magnification);
        Calibration = new Calibration(
            Develop(Sensor.Expose(Sensor.Even(0), 80, 16), 80),
            Develop(Sensor.Expose(Sensor.Even(0.5f), 20, 16), 20),
            "studio"
        );
    }

    public Recipe Recipe { get; }

    public Sensor Sensor { get; }

    public Calibration Calibration { get; }

    public static double ExposureOf(Pattern pattern) =>
        pattern switch
        {
            Pattern.Black or Pattern.Gray => 80,
            Pattern.Red or Pattern.Dust => 40,
            Pattern.Blue => 60,
            _ => 20,
        };

    public Frame Develop(byte[] pixels, double exposureMs) =>
        Frame.FromPixels(Sensor.Width, Sensor.Height, 1, pixels, Sensor.WhiteLevel, 1, exposureMs);

    public Dictionary<Pattern, byte[]> Pixels(
        int seed,
        IEnumerable<Flaw> flaws,
        Fault? fault = null,
        double exposure = 1
    )
    {
        var time = new SteppingTime();
        var module = new SimulatedModule(model, seed, fault, flaws, time);
        foreach (var (index, rail) in Recipe.Rails.Index())
        {
            module.Apply(index, rail.Volts);
        }
        foreach (
            var action in new Action[]
            {
                () => module.Display.ResetPin(true),
                () => module.Display.Write([0x11]),
                () => module.Display.Write([0x29]),
            }
        )
        {
            time.Advance(200);
            action();
        }
        return Capture.Order.ToDictionary(
            pattern => pattern,
            pattern =>
            {
                module.BacklightAmps = pattern == Pattern.Dust ? 0 : model.BacklightAmps;
                int Level(Pattern own) =>
                    pattern == Pattern.Gray ? 128
                    : pattern == Pattern.White || pattern == own ? 255
                    : 0;
                var nest = new SimulatedNest(module)
                {
                    Field = [Level(Pattern.Red), Level(Pattern.Green), Level(Pattern.Blue)],
                    ShowsGrid = pattern == Pattern.Grid,
                    SideLight = pattern == Pattern.Dust,
                };
                return Sensor.Expose(new Scene(nest, Sensor).Row, exposure * ExposureOf(pattern));
            }
        );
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
}
