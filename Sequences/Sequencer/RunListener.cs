namespace TestStation.Sequencer;

/// <summary>
/// For showing progress. The run's verdict is not announced here: it is shown only once it is stored.
/// </summary>
public sealed record RunListener(Action<string>? Started = null, Action<Attempt>? Ended = null);
