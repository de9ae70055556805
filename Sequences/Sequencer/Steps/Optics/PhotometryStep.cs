namespace TestStation.Sequencer;

/// <summary>
/// The colour meter gives the centre in absolute units; the camera's white frame gives the other points relative to it.
/// </summary>
internal sealed class PhotometryStep(RunContext run) : IStep
{
    private const string Luminance = "luminance";
    private const string Uniformity = "uniformity";

    // Of the triangle of the 1953 NTSC primaries, in CIE 1931 x and y.
    private const double NtscArea = 0.1582;

    // The share by which the camera and the meter may differ before the calibration is in doubt.
    private const double MostDrift = 0.1;

    // In cd/m². No lit module is this dim on white.
    private const double LeastWhite = 1;

    private static readonly Pattern[] Colours = [Pattern.White, Pattern.Red, Pattern.Green, Pattern.Blue];

    private readonly Rig rig = run.Rig;

    public IReadOnlyList<Measurement> Declares { get; } = MeasurementsOf(run.Rig.Recipe);

    /// <summary>The primaries' triangle in x and y, over NTSC's.</summary>
    public static double GamutPercent(Light red, Light green, Light blue)
    {
        var crossProduct = (green.X - red.X) * (blue.Y - red.Y) - (blue.X - red.X) * (green.Y - red.Y);
        return 100 * Math.Abs(crossProduct ?? double.NaN) / 2 / NtscArea;
    }

    public async Task RunAsync(StepContext step)
    {
        var lights = await MeasureAsync(step.Cancel);
        var white = lights[Pattern.White].Luminance;

        // These are the meter's alone, so they hold whatever is wrong with the camera.
        step.Set("contrast", white / lights[Pattern.Black].Luminance);
        SetColours(step, lights);
        SetLuminance(step, white);
        step.Remarks.AddRange(RemarksOn(lights));
    }

    private static List<Measurement> MeasurementsOf(Recipe recipe)
    {
        var measurements = Declare.QuantitiesOf(recipe, StepKind.Photometry).ToList();
        var pointsEachWay = recipe.Optics.Points.Count;
        for (var point = 1; point <= pointsEachWay * pointsEachWay; point++)
        {
            measurements.Add(Declare.Recorded(NameOfPoint(point), OpticsMessages.LuminanceAt(point), "cd/m²"));
        }

        return measurements;
    }

    private static string NameOfPoint(int point) => $"luminance-{point}";

    private static void SetColours(StepContext step, Dictionary<Pattern, Light> lights)
    {
        foreach (var colour in Colours)
        {
            step.Set($"{colour.Name()}-x", lights[colour].X ?? double.NaN);
            step.Set($"{colour.Name()}-y", lights[colour].Y ?? double.NaN);
        }

        step.Set("gamut", GamutPercent(lights[Pattern.Red], lights[Pattern.Green], lights[Pattern.Blue]));
    }

    private async Task<Dictionary<Pattern, Light>> MeasureAsync(CancellationToken cancel)
    {
        var meter = rig.Bench.ColorMeter;
        await meter.PrepareAsync(cancel);

        var display = new PatternDisplay(rig);
        Dictionary<Pattern, Light> lights = [];
        foreach (var pattern in Colours.Append(Pattern.Black))
        {
            await display.ShowAsync(pattern, cancel);
            lights[pattern] = await meter.MeasureAsync(cancel);
        }

        // The camera has just seen a proper picture, so a meter that sees none is capped, off the module or badly
        // zeroed.
        if (lights[Pattern.White].Luminance < LeastWhite || lights[Pattern.Black].Luminance <= 0)
        {
            throw rig.Bench.Session(Roles.ColorMeter).Fault(OpticsMessages.MeterSeesNoLight);
        }

        return lights;
    }

    private void SetLuminance(StepContext step, double white)
    {
        var map = run.Luminance! with { CentreLuminance = white };
        var mean = map.Points.Average() * white;
        Measurement[] byCamera = [step.Preview(Luminance, mean), step.Preview(Uniformity, map.UniformityPercent)];
        if (rig.Calibration is null && byCamera.Any(measurement => measurement.Verdict == Verdict.Fail))
        {
            throw new BenchException(OpticsMessages.ShadingMayBeToBlame);
        }

        step.Luminance = map;
        foreach (var (index, share) in map.Points.Index())
        {
            step.Set(NameOfPoint(index + 1), share * white);
        }

        step.Set(Luminance, mean);
        step.Set(Uniformity, map.UniformityPercent);
    }

    private IEnumerable<Message> RemarksOn(Dictionary<Pattern, Light> lights)
    {
        if (run.Luminance!.CentreLuminance is double byCamera)
        {
            var drift = byCamera / lights[Pattern.White].Luminance - 1;
            if (Math.Abs(drift) > MostDrift)
            {
                yield return RunMessages.CheckCalibration(OpticsMessages.CameraDrifted(drift));
            }
        }

        foreach (var (pattern, light) in lights)
        {
            if (light.IsBelowRange)
            {
                yield return OpticsMessages.BelowMeterRange(pattern);
            }
        }

        var warmsUp = StepPlan.Leaves(rig.Recipe.Sequence).Any(plan => plan.Kind == StepKind.WarmUp);
        if (!warmsUp)
        {
            yield return OpticsMessages.NoWarmUp(rig.Recipe.Optics.WarmUp);
        }
    }
}
