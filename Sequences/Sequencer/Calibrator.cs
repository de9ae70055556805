using System.Runtime.InteropServices;
using TestStation.Vision;

namespace TestStation.Sequencer;

public enum CalibrationScene { Capped, Flat, Module }

/// <summary>Takes a calibration on the bench: dark frames, flat frames, then one good module seen by both camera and meter.</summary>
public static class Calibrator
{
    private const int Averaged = 8;

    /// <param name="arrange">Returns once the scene is before the camera.</param>
    /// <exception cref="BenchException">It could not be taken; the message says why.</exception>
    public static async Task<Calibration> TakeAsync(Rig rig, Func<CalibrationScene, CancellationToken, Task> arrange, CancellationToken cancel)
    {
        var (bench, exposures) = (rig.Bench, rig.Bench.Settings.Camera.ExposureMs);
        foreach (var (_, action, _) in PowerSteps.SafeState(rig))
        {
            await action(cancel);
        }
        var camera = await bench.IdentifyAsync(Roles.Camera, cancel);
        await arrange(CalibrationScene.Capped, cancel);
        // At the longest exposure in use, where hot pixels show most.
        var dark = await AverageAsync(bench, exposures.Values.Max(), cancel);
        await arrange(CalibrationScene.Flat, cancel);
        var flat = await AverageAsync(bench, await HalfScaleExposureAsync(bench, exposures[Pattern.White.Name()], cancel), cancel);
        var calibration = new Calibration(dark, flat, "being taken");
        try
        {
            calibration.Check();
            await arrange(CalibrationScene.Module, cancel);
            var tie = await TieAsync(rig with { Calibration = calibration }, cancel);
            calibration.Info = new CalibrationInfo(rig.Time.GetUtcNow()) { Simulated = bench.Settings.Simulated, Camera = camera, Meter = tie };
            return calibration;
        }
        catch
        {
            calibration.Dispose();
            throw;
        }
    }

    private static async Task<MeterTie> TieAsync(Rig rig, CancellationToken cancel)
    {
        var last = rig.Recipe.Sequence.ToList().FindIndex(plan => StepPlan.Leaves([plan]).Any(step => step.Kind == StepKind.Photometry));
        if (last < 0)
        {
            throw new InputException($"The sequence of {rig.Recipe.Part} has no photometry step, which tying the camera to the meter needs");
        }
        var result = await (rig with { Recipe = rig.Recipe with { Sequence = [.. rig.Recipe.Sequence.Take(last + 1)] } }).TestAsync(new RunListener(), cancel);
        if (result.Verdict != Verdict.Pass)
        {
            var why = result.Errors.Concat(result.Violations.Select(violation => violation.Message)).First();
            throw new BenchException($"{(result.OutputsOff ? "" : "DO NOT TOUCH THE MODULE: the outputs were not confirmed off. ")}The calibration needs a module that passes; nothing was stored. {why}");
        }
        double Value(Pattern pattern, char axis) => result.Measurements.First(measurement => measurement.Name == $"{pattern.Name()}-{axis}").Value!.Value;
        return MeterTie.Between(rig.Recipe.Part, result.Luminance!,
            [.. MeterTie.Patterns.Select(pattern => new MeterReading(result.Luminance!.CentreLuminance!.Value, Value(pattern, 'x'), Value(pattern, 'y')))]);
    }

    private static async Task<double> HalfScaleExposureAsync(Bench bench, double exposureMs, CancellationToken cancel)
    {
        for (var tries = 0; tries < 8; tries++)
        {
            var level = (await bench.Camera.CaptureAsync(exposureMs, cancel)).Level(0.9);
            if (level is > 0.4 and < 0.7)
            {
                return exposureMs;
            }
            exposureMs = Math.Clamp(exposureMs * (level > 0.97 ? 0.25 : Math.Min(8, 0.55 / Math.Max(level, 1e-3))), 0.02, 2000);
        }
        throw new BenchException("No exposure brings the flat frame to half of full scale; check that the even light is on and fills the view");
    }

    private static async Task<Frame> AverageAsync(Bench bench, double exposureMs, CancellationToken cancel)
    {
        var mean = await bench.Camera.CaptureAsync(exposureMs, cancel);
        var sums = new int[mean.Pixels.Length / 2];
        for (var taken = 1; taken <= Averaged; taken++)
        {
            Add(sums, taken == 1 ? mean : await bench.Camera.CaptureAsync(exposureMs, cancel));
        }
        var pixels = MemoryMarshal.Cast<byte, ushort>(mean.Pixels.AsSpan());
        for (var i = 0; i < sums.Length; i++)
        {
            pixels[i] = (ushort)((sums[i] + Averaged / 2) / Averaged);
        }
        return Patterns.Develop(mean, exposureMs);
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
