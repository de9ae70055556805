using System.Runtime.InteropServices;
using TestStation.Vision;

namespace TestStation.Sequencer;

public enum CalibrationScene
{
    Capped,
    Flat,
    Module,
}

/// <summary>Takes a calibration on the bench: dark frames, flat frames, then one good module seen by both camera and meter.</summary>
public static class Calibrator
{
    private const int Averaged = 8;

    /// <param name="arrange">Returns once the scene is before the camera.</param>
    /// <exception cref="BenchException">It could not be taken; the message says why.</exception>
    /// <returns>Also the exposures that were found for this part on the way.</returns>
    public static async Task<(Calibration Calibration, Dictionary<string, double> Exposures)> TakeAsync(
        Rig rig,
        Func<CalibrationScene, CancellationToken, Task> arrange,
        CancellationToken cancel
    )
    {
        var bench = rig.Bench;
        foreach (var (_, action, _) in PowerSteps.SafeState(rig))
        {
            await action(cancel);
        }
        var camera = await bench.IdentifyAsync(Roles.Camera, cancel);
        await arrange(CalibrationScene.Capped, cancel);
        // At the longest exposure in use, where hot pixels show most.
        var dark = await AverageAsync(bench, "dark", rig.ExposureOf(Pattern.Black), cancel);
        await arrange(CalibrationScene.Flat, cancel);
        var flat = await AverageAsync(
            bench,
            "flat",
            await ExposureFinder.SearchAsync(bench.Camera, "flat", rig.ExposureOf(Pattern.White), 0.9, 0.55, cancel),
            cancel
        );
        var calibration = new Calibration(dark, flat, "being taken");
        try
        {
            calibration.Check();
            await arrange(CalibrationScene.Module, cancel);
            var exposures = await ExposureFinder.FindAsync(rig, cancel);
            var tie = await TieAsync(rig with { Calibration = calibration, Exposures = exposures }, cancel);
            calibration.Info = new CalibrationInfo(rig.Time.GetUtcNow())
            {
                Simulated = bench.Settings.Simulated,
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

    /// <returns>None for a camera whose exposure is not known, so that no scale would hold.</returns>
    private static async Task<MeterTie?> TieAsync(Rig rig, CancellationToken cancel)
    {
        var result = await rig.TestUpToAsync(StepKind.Photometry, cancel);
        double Value(Pattern pattern, char axis) =>
            result.Measurements.First(measurement => measurement.Name == $"{pattern.Name()}-{axis}").Value!.Value;
        return result.Luminance!.Signal is null
            ? null
            : MeterTie.Between(
                rig.Recipe.Part,
                result.Luminance!,
                [
                    .. MeterTie.Patterns.Select(pattern => new MeterReading(
                        result.Luminance!.CentreLuminance!.Value,
                        Value(pattern, 'x'),
                        Value(pattern, 'y')
                    )),
                ]
            );
    }

    private static async Task<Frame> AverageAsync(
        Bench bench,
        string scene,
        double exposureMs,
        CancellationToken cancel
    )
    {
        var mean = await bench.Camera.CaptureAsync(scene, exposureMs, cancel);
        var sums = new int[mean.Pixels.Length / 2];
        for (var taken = 1; taken <= Averaged; taken++)
        {
            Add(sums, taken == 1 ? mean : await bench.Camera.CaptureAsync(scene, exposureMs, cancel));
        }
        var pixels = MemoryMarshal.Cast<byte, ushort>(mean.Pixels.AsSpan());
        for (var i = 0; i < sums.Length; i++)
        {
            pixels[i] = (ushort)((sums[i] + Averaged / 2) / Averaged);
        }
        return Patterns.Develop(mean);
    }

    private static void Add(int[] sums, CameraFrame frame)
    {
        var pixels = MemoryMarshal.Cast<byte, ushort>(frame.Pixels.AsSpan());
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += pixels[i];
        }
    }
}
