namespace TestStation.Simulator;

/// <summary>What the instruments share: the module that lies in the nest, and what is being sent to it.</summary>
internal sealed class Nest(SimulatedModule module)
{
    public Lock Gate { get; } = new();

    public SimulatedModule Module { get; set; } = module;

    /// <summary>Red, green and blue levels of the field.</summary>
    public int[] Field { get; set; } = [0, 0, 0];

    public bool ShowsGrid { get; set; }

    public bool SideLight { get; set; }
}
