namespace TestStation.Devices;

/// <summary>A reply, with the query that a fault must name if the reply is unusable.</summary>
internal sealed record InstrumentAnswer(string Query, string Reply);
