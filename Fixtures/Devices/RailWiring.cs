namespace TestStation.Devices;

/// <summary>How one of the module's rails is connected.</summary>
/// <param name="Channel">The supply's output, from 1.</param>
/// <param name="Meter">
/// The role of a multimeter in series with the rail. Without one, the supply's own reading is used.
/// </param>
public sealed record RailWiring(int Channel, string? Meter = null);
