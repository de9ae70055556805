namespace TestStation.Simulator;

/// <summary>What the instruments share: the module that lies in the nest, and what is being sent to it.</summary>
internal sealed class SimulatedNest(SimulatedModule module)
{
    public Lock Gate { get; } = new();

    public SimulatedModule Module { get; set; } = module;

    /// <summary>Red, green and blue levels of the field.</summary>
    public int[] Field { get; set; } = [0, 0, 0];

    public bool ShowsGrid { get; set; }

    public bool SideLight { get; set; }

    /// <summary>How the colour meter has drifted.</summary>
    public double MeterGain { get; set; } = 1;

    /// <summary>
    /// Called before anything looks at the module, where another controller than the simulated one drives it.
    /// </summary>
    public Action? Refresh { get; set; }
}
