namespace TestStation.Simulator;

/// <summary>Where a simulated driver chip keeps its ID.</summary>
/// <param name="Select">The command that turns to the page with the ID, if it has its own.</param>
public sealed record IdentityModel(byte[]? Select, byte[]? Deselect, byte[] Registers, byte[] Value);
