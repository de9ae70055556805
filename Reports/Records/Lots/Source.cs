namespace TestStation.Records;

/// <summary>Whose lots a switching state follows. A supplier's name matches in any letter case, width or spacing.</summary>
public sealed record Source(string Part, string Supplier, bool Simulated);
