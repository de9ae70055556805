namespace TestStation.Sequencer;

/// <summary>
/// A step declares its measurements and supplies their values. It never judges them. Each attempt gets a new one.
/// </summary>
internal interface IStep
{
    IReadOnlyList<Measurement> Declares { get; }

    Task RunAsync(StepContext step);
}
