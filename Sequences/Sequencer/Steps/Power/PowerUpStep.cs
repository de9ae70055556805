namespace TestStation.Sequencer;

/// <summary>Brings the rails up in the recipe's order, and stops at the first that is shorted.</summary>
internal sealed class PowerUpStep(Rig rig) : IStep
{
    // As a share of the set voltage. It tells a rail that is up from one that is not; it is no limit on the module.
    private const double VoltageTolerance = 0.05;

    // A supply ramps up, limits while it charges the module's capacitors, and refreshes its readings only now and then.
    private static readonly TimeSpan LongestRise = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(10);

    public IReadOnlyList<Measurement> Declares { get; } = [.. MeasurementsOf(rig.Recipe)];

    public async Task RunAsync(StepContext step)
    {
        var supply = rig.Bench.Supply;
        foreach (var rail in rig.Recipe.Rails)
        {
            var channel = rig.Bench.Wiring(rail.Name).Channel;
            step.Defer(PowerMessages.RailOff(rail), cancel => supply.SwitchAsync(channel, on: false, cancel));
            await supply.SwitchAsync(channel, on: true, step.Cancel);
            await rig.WaitAsync(rail.Settle, step.Cancel);

            var reading = await WaitForRiseAsync(rail, channel, step.Cancel);
            step.Set(ShortName(rail), reading.IsLimiting);
            step.Set(VoltageName(rail), reading.Volts);
            if (reading.IsLimiting)
            {
                step.Stop(PowerMessages.DrawsItsLimit(rail));
                return;
            }

            if (!IsUp(rail, reading.Volts))
            {
                throw rig.Bench.Session(Roles.Supply).Fault(PowerMessages.WrongVoltage(rail, reading.Volts));
            }
        }
    }

    private static IEnumerable<Measurement> MeasurementsOf(Recipe recipe)
    {
        var rule = recipe.Criteria.Functional;
        foreach (var rail in recipe.Rails)
        {
            yield return Declare.Flag(ShortName(rail), PowerMessages.ShortCircuit(rail), expected: false, rule);
            yield return Declare.Recorded(VoltageName(rail), PowerMessages.Voltage(rail), "V");
        }
    }

    private static string ShortName(Rail rail) => $"{rail.Name}-short";

    private static string VoltageName(Rail rail) => $"{rail.Name}-voltage";

    private static bool IsUp(Rail rail, double volts) => Math.Abs(volts / rail.Volts - 1) <= VoltageTolerance;

    /// <returns>The first reading of a rail that is up, or else the last one.</returns>
    private async Task<RailReading> WaitForRiseAsync(Rail rail, int channel, CancellationToken cancel)
    {
        var supply = rig.Bench.Supply;
        var start = rig.Time.GetTimestamp();
        while (true)
        {
            // Decided before reading, so that a slow supply is not judged by an answer from the start of the rise.
            var isLastTry = rig.Time.GetElapsedTime(start) >= LongestRise;
            var isLimiting = await supply.IsLimitingAsync(channel, cancel);
            var volts = await supply.VoltsAsync(channel, cancel);
            if (isLastTry || (!isLimiting && IsUp(rail, volts)))
            {
                return new RailReading(isLimiting, volts);
            }

            await rig.WaitAsync(PollInterval, cancel);
        }
    }

    private sealed record RailReading(bool IsLimiting, double Volts);
}
