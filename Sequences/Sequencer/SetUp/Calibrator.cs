using System.Runtime.InteropServices;
using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>
/// Takes a calibration on the bench: dark frames, flat frames, then one good module seen by both camera and meter.
/// </summary>
public static class Calibrator
{
    // The noise of a calibration's frames goes into every frame that they correct, so each is a mean.
    private const int FramesAveraged = 8;

    // Nine tenths of the flat frame stay below a little over half of full scale, where the sensor is linear.
    private static readonly ExposureTarget FlatTarget = new(Quantile: 0.9, Level: 0.55);

    /// <param name="arrange">Returns once the scene is before the camera.</param>
    /// <exception cref="BenchException">It could not be taken; the message says why.</exception>
    /// <returns>Also the exposures that were found for this part on the way.</returns>
    public static async Task<(Calibration Calibration, Dictionary<string, double> Exposures)> TakeAsync(
        Rig rig,
        Func<CalibrationScene, CancellationToken, Task> arrange,
        CancellationToken cancel
    )
    {
        await new PowerDown(rig.Recipe, rig.Bench).RunAsync(cancel);
        var camera = await rig.Bench.IdentifyAsync(Roles.Camera, cancel);
        var calibration = await TakeFramesAsync(rig, arrange, cancel);
        try
        {
            calibration.Check();
            await arrange(CalibrationScene.Module, cancel);
            var exposures = await ExposureFinder.FindAsync(rig, cancel);
            var tie = await TieToMeterAsync(rig with { Calibration = calibration, Exposures = exposures }, cancel);
            calibration.Info = new CalibrationInfo(rig.Time.GetUtcNow())
            {
                Simulated = rig.Bench.Settings.Simulated,
                Camera = camera,
                Meter = tie,
            };
            return (calibration, exposures);
        }
        catch
        {
            calibration.Dispose();
            throw;
        }
    }

    private static async Task<Calibration> TakeFramesAsync(
        Rig rig,
        Func<CalibrationScene, CancellationToken, Task> arrange,
        CancellationToken cancel
    )
    {
        var camera = rig.Bench.Camera;

        // At the longest exposure in use, where hot pixels show most.
        await arrange(CalibrationScene.Capped, cancel);
        var dark = await AverageAsync(camera, "dark", rig.ExposureOf(Pattern.Black), cancel);
        try
        {
            await arrange(CalibrationScene.Flat, cancel);
            var flatMs = await FlatTarget.SearchAsync(camera, "flat", rig.ExposureOf(Pattern.White), cancel);
            var flat = await AverageAsync(camera, "flat", flatMs, cancel);
            return new Calibration(dark, flat, place: "being taken");
        }
        catch
        {
            dark.Dispose();
            throw;
        }
    }

    /// <returns>None for a camera whose exposure is not known, so that no scale would hold.</returns>
    private static async Task<MeterTie?> TieToMeterAsync(Rig rig, CancellationToken cancel)
    {
        var result = await rig.TestUpToAsync(StepKind.Photometry, cancel);
        var map = result.Luminance!;
        if (map.Signal is null)
        {
            return null;
        }

        var readings = MeterTie.Patterns.Select(pattern => new MeterReading(
            map.CentreLuminance!.Value,
            ValueOf(result, $"{pattern.Name()}-x"),
            ValueOf(result, $"{pattern.Name()}-y")
        ));
        return MeterTie.Between(rig.Recipe.Part, map, [.. readings]);
    }

    private static double ValueOf(RunResult result, string name) =>
        result.Measurements.First(measurement => measurement.Name == name).Value!.Value;

    private static async Task<Frame> AverageAsync(
        ICamera camera,
        string scene,
        double exposureMs,
        CancellationToken cancel
    )
    {
        var first = await camera.CaptureAsync(scene, exposureMs, cancel);
        var sums = new int[SamplesOf(first).Length];
        Add(sums, first);
        for (var taken = 1; taken < FramesAveraged; taken++)
        {
            Add(sums, await camera.CaptureAsync(scene, exposureMs, cancel));
        }

        // The first frame's buffer takes the rounded mean, which spares another of that size.
        var mean = SamplesOf(first);
        for (var i = 0; i < sums.Length; i++)
        {
            mean[i] = (ushort)((sums[i] + FramesAveraged / 2) / FramesAveraged);
        }

        return first.ToFrame();
    }

    private static void Add(int[] sums, CameraFrame frame)
    {
        var samples = SamplesOf(frame);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += samples[i];
        }
    }

    private static Span<ushort> SamplesOf(CameraFrame frame) => MemoryMarshal.Cast<byte, ushort>(frame.Pixels.AsSpan());
}
