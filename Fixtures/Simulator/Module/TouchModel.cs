namespace TestStation.Simulator;

/// <summary>A simulated module's touch controller.</summary>
/// <param name="Rail">The name of the rail that feeds it.</param>
public sealed record TouchModel(string Rail, string ProductId, double SleepAmps);
