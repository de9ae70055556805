namespace TestStation.Sequencer;

/// <summary>
/// Records the room's temperature and humidity. A room that is out of range says nothing of the module, so it is an
/// error.
/// </summary>
internal sealed class AmbientStep(Rig rig) : IStep
{
    private const string Temperature = "ambient-temperature";
    private const string Humidity = "ambient-humidity";

    private static readonly Message NoReadings = new(
        "audit.no-ambient",
        "The 'ambient' step needs the room's temperature and humidity; run it with 'teststation audit'"
    );

    public IReadOnlyList<Measurement> Declares { get; } = Declare.QuantitiesOf(rig.Recipe, StepKind.Ambient);

    public Task RunAsync(StepContext step)
    {
        if (rig.Audit is not { } inputs)
        {
            throw new BenchException(NoReadings);
        }

        RequireInRange(Temperature, inputs.Celsius);
        RequireInRange(Humidity, inputs.HumidityPercent);
        step.Set(Temperature, inputs.Celsius);
        step.Set(Humidity, inputs.HumidityPercent);
        return Task.CompletedTask;
    }

    private void RequireInRange(string name, double value)
    {
        if (!rig.Recipe.Limits.TryGetValue(name, out var limit) || limit.Holds(value))
        {
            return;
        }

        throw new BenchException(
            new Message(
                "audit.ambient-out-of-range",
                $"{Declare.LabelOf(name)} is {Figures.Show(value, limit.Unit)}, "
                    + $"and the datasheet's limits hold only at {limit.Describe()}, {limit.Basis.Describe()}"
            )
        );
    }
}
