namespace TestStation.Sequencer;

/// <summary>The colour meter gives the centre in absolute units; the camera's white frame gives the other points relative to it.</summary>
internal static class PhotometryStep
{
    private const double NtscArea = 0.1582,
        MostDrift = 0.1;
    private static readonly Pattern[] Colours = [Pattern.White, Pattern.Red, Pattern.Green, Pattern.Blue];

    public static Step For(LiveRun run)
    {
        var (rig, recipe) = (run.Rig, run.Rig.Recipe);
        var points = recipe.Optics.Points.Count * recipe.Optics.Points.Count;
        return new(
            [
                .. Quantities
                    .ByName.Values.Where(quantity => quantity.MeasuredBy == StepKind.Photometry)
                    .Select(quantity => Step.Limited(recipe, quantity.Name)),
                .. Enumerable
                    .Range(1, points)
                    .Select(point => Step.Recorded($"luminance-{point}", $"Luminance at point {point}", "cd/m²")),
            ],
            async step =>
            {
                var lights = await MeasureAsync(rig, step.Cancel);
                var map = step.Luminance = run.Luminance! with { CentreLuminance = lights[Pattern.White].Luminance };
                foreach (var (index, share) in map.Points.Index())
                {
                    step.Set($"luminance-{index + 1}", share * lights[Pattern.White].Luminance);
                }
                step.Set("luminance", map.Points.Average() * lights[Pattern.White].Luminance);
                step.Set("uniformity", map.UniformityPercent);
                step.Set("contrast", lights[Pattern.White].Luminance / lights[Pattern.Black].Luminance);
                foreach (var colour in Colours)
                {
                    step.Set($"{colour.Name()}-x", lights[colour].X ?? double.NaN);
                    step.Set($"{colour.Name()}-y", lights[colour].Y ?? double.NaN);
                }
                step.Set("gamut", GamutPercent(lights[Pattern.Red], lights[Pattern.Green], lights[Pattern.Blue]));
                if (
                    rig.Calibration is null
                    && step.Measurements.Any(measurement =>
                        measurement is { Name: "luminance" or "uniformity", Verdict: Verdict.Fail }
                    )
                )
                {
                    throw new BenchException(
                        "Luminance or uniformity is out of limits, but without a calibration the lens's shading may be to blame; run 'teststation calibrate'"
                    );
                }
                if (
                    run.Luminance.CentreLuminance / map.CentreLuminance - 1 is double drift
                    && Math.Abs(drift) > MostDrift
                )
                {
                    step.Notes.Add(
                        $"{RunResult.CalibrationFlag}the camera reads {Math.Abs(drift):0%} {(drift > 0 ? "above" : "below")} the colour meter, so one has drifted since it was taken; calibrate again."
                    );
                }
                step.Notes.AddRange(
                    lights
                        .Where(light => light.Value.IsBelowRange)
                        .Select(light =>
                            $"The colour meter's reading of {light.Key.Name()} is below the range that its accuracy is guaranteed for."
                        )
                );
                if (StepPlan.Leaves(recipe.Sequence).All(plan => plan.Kind != StepKind.WarmUp))
                {
                    step.Notes.Add(
                        $"The optical limits hold after {recipe.Optics.WarmUp.TotalMinutes:0.#} minutes of warm-up; a production run does not wait for it."
                    );
                }
            }
        );
    }

    /// <summary>The primaries' triangle in x and y, over NTSC's.</summary>
    internal static double GamutPercent(Light red, Light green, Light blue) =>
        100
        * Math.Abs((green.X - red.X) * (blue.Y - red.Y) - (blue.X - red.X) * (green.Y - red.Y) ?? double.NaN)
        / 2
        / NtscArea;

    private static async Task<Dictionary<Pattern, Light>> MeasureAsync(Rig rig, CancellationToken cancel)
    {
        var meter = rig.Bench.ColorMeter;
        await meter.PrepareAsync(cancel);
        Dictionary<Pattern, Light> lights = [];
        foreach (var pattern in Colours.Append(Pattern.Black))
        {
            await Patterns.ShowAsync(rig, pattern, cancel);
            lights[pattern] = await meter.MeasureAsync(cancel);
        }
        // The camera has just seen a proper picture, so a meter that sees none is capped, off the module or badly zeroed.
        return lights[Pattern.White].Luminance < 1 || lights[Pattern.Black].Luminance <= 0
            ? throw rig
                .Bench.Session(Roles.ColorMeter)
                .Fault("sees no light from a module that the camera sees lit; check its cap, its aim and its zero")
            : lights;
    }
}
