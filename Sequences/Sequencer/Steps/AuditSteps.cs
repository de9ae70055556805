namespace TestStation.Sequencer;

/// <summary>What an audit takes from outside the bench. It is all read before power goes on.</summary>
public sealed record AuditInputs(
    double Celsius,
    double HumidityPercent,
    Waveform? Photodiode = null,
    IReadOnlyList<ViewingAngle>? Angles = null,
    Waveform? LogicOutput = null
);

/// <summary>The datasheet's conditions, and the limits that production leaves alone.</summary>
internal static class AuditSteps
{
    /// <summary>A room that is out of range says nothing of the module, so it is an error.</summary>
    public static Step Ambient(Rig rig) => Measuring(rig, StepKind.Ambient, step =>
        {
            var inputs = rig.Audit
                ?? throw new BenchException(
                    "The 'ambient' step needs the room's temperature and humidity; run it with 'teststation audit'"
                );
            (string Name, double Value)[] readings =
            [
                ("ambient-temperature", inputs.Celsius),
                ("ambient-humidity", inputs.HumidityPercent),
            ];
            foreach (
                var (name, value) in readings.Where(reading =>
                    rig.Recipe.Limits.GetValueOrDefault(reading.Name)?.Holds(reading.Value) == false
                )
            )
            {
                var limit = rig.Recipe.Limits[name];
                throw new BenchException(
                    $"{Quantities.ByName[name].Title} is {Figures.Show(value, limit.Unit)}, and the datasheet's limits hold only at {limit}, {limit.Basis}"
                );
            }
            Array.ForEach(readings, reading => step.Set(reading.Name, reading.Value));
        });

    public static Step WarmUp(Rig rig) => new([], async step =>
        {
            await Patterns.ShowAsync(rig, Pattern.White, step.Cancel);
            if (rig.Bench.Settings.Simulated)
            {
                step.Notes.Add(
                    $"The warm-up of {rig.Recipe.Optics.WarmUp.TotalMinutes} min is left out on a simulated bench."
                );
                return;
            }
            await CountDownAsync(rig.Recipe.Optics.WarmUp, rig.Operator.Tell, rig.Time, step.Cancel);
        });

    public static async Task CountDownAsync(
        TimeSpan total,
        Action<string> tell,
        TimeProvider time,
        CancellationToken cancel
    )
    {
        var tick = TimeSpan.FromSeconds(30);
        for (var left = total; left > TimeSpan.Zero; left -= tick)
        {
            tell($"Warming up: {(int)left.TotalMinutes}:{left.Seconds:00} to go.");
            await time.AtLeastAsync(left < tick ? left : tick, cancel);
        }
    }

    public static Step ResponseTime(Rig rig) =>
        Imported(rig, StepKind.ResponseTime, rig.Audit?.Photodiode, "photodiode waveform", (step, waveform) =>
        {
            var (rise, fall) = (
                waveform.EdgeMs(rising: true) ?? double.NaN,
                waveform.EdgeMs(rising: false) ?? double.NaN
            );
            step.Set("rise-time", rise);
            step.Set("fall-time", fall);
            step.Set("response-time", rise + fall);
        });

    public static Step ViewingAngles(Rig rig) =>
        Imported(rig, StepKind.ViewingAngles, rig.Audit?.Angles, "table of contrast by angle", (step, angles) =>
        {
            foreach (var (direction, degrees, atLeast) in angles)
            {
                var name = $"viewing-angle-{direction.Name()}";
                if (atLeast && degrees < rig.Recipe.Limits.GetValueOrDefault(name)?.Min)
                {
                    step.Waive(name, $"The table ends at {degrees}°, short of the limit.");
                    continue;
                }
                step.Set(name, degrees);
                step.Notes.AddRange(
                    atLeast
                        ? [$"The viewing angle {direction.Name()} is at least {degrees}°, where the table ends."]
                        : []
                );
            }
        });

    /// <summary>The logic rail is the display's lowest.</summary>
    public static Step LogicLevels(Rig rig) =>
        Imported(rig, StepKind.LogicLevels, rig.Audit?.LogicOutput, "waveform of a logic output", (step, waveform) =>
        {
            var rail = rig.Recipe.Rails.Where(rail => rail.Name != rig.Recipe.Touch?.Rail).Min(rail => rail.Volts);
            // An unloaded output sits on its rail or on ground. A little beyond is the oscilloscope's error, or the supply's.
            double Percent(double volts) =>
                100 * volts / rail is var share && share is >= -5 and <= 105 ? Math.Clamp(share, 0, 100) : share;
            step.Set("logic-output-high", Percent(waveform.High));
            step.Set("logic-output-low", Percent(waveform.Low));
        });

    private static Step Imported<T>(Rig rig, StepKind kind, T? input, string what, Action<StepContext, T> set)
        where T : class => Measuring(rig, kind, step =>
        {
            if (input is not null)
            {
                set(step, input);
                return;
            }
            step.WaiveAll(kind.Name().Replace('-', ' '), $"No {what} was given.");
        });

    private static Step Measuring(Rig rig, StepKind kind, Action<StepContext> run) =>
        new(NamesOf(kind).ConvertAll(name => Step.Limited(rig.Recipe, name)), step =>
        {
            run(step);
            return Task.CompletedTask;
        });

    private static List<string> NamesOf(StepKind kind) =>
        [.. Quantities.ByName.Values.Where(quantity => quantity.MeasuredBy == kind).Select(quantity => quantity.Name)];
}
