namespace TestStation.Records;

/// <summary>A station, as the centre knows it.</summary>
/// <param name="HeardAt">By the clock of the centre's server.</param>
public sealed record Sender(string Station, DateTimeOffset HeardAt);
