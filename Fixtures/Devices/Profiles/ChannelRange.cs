namespace TestStation.Devices;

/// <summary>The most that one output of a supply can give.</summary>
public sealed record ChannelRange(double MaxVolts, double MaxAmps);
