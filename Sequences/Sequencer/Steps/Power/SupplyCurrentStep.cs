namespace TestStation.Sequencer;

/// <summary>The display's rails together, on white, where a normally black panel draws most.</summary>
internal sealed class SupplyCurrentStep(Rig rig) : IStep
{
    public const string Current = "supply-current";

    public IReadOnlyList<Measurement> Declares { get; } = [Declare.Quantity(rig.Recipe, Current)];

    public async Task RunAsync(StepContext step)
    {
        await new PatternDisplay(rig).ShowAsync(Pattern.White, step.Cancel);

        var currents = new RailCurrents(rig.Bench, step);
        var rails = rig.Recipe.DisplayRails().Select(rail => rail.Name).ToList();
        var amps = 0.0;
        foreach (var rail in rails)
        {
            amps += await currents.ReadAmpsAsync(rail);
        }

        await currents.RecordAsync(Current, amps * 1000, rails);
    }
}
