namespace TestStation.Sequencer;

/// <summary>Takes the rise and fall times from a photodiode's waveform.</summary>
internal sealed class ResponseTimeStep(Rig rig) : IStep
{
    private static readonly Message Label = new("audit.response-time", "response time");
    private static readonly Message NoInput = new("audit.no-photodiode", "No photodiode waveform was given.");

    public IReadOnlyList<Measurement> Declares { get; } = Declare.QuantitiesOf(rig.Recipe, StepKind.ResponseTime);

    public Task RunAsync(StepContext step)
    {
        if (rig.Audit?.Photodiode is not { } waveform)
        {
            step.WaiveAll(Label, NoInput);
            return Task.CompletedTask;
        }

        var riseMs = waveform.EdgeMs(rising: true) ?? double.NaN;
        var fallMs = waveform.EdgeMs(rising: false) ?? double.NaN;
        step.Set("rise-time", riseMs);
        step.Set("fall-time", fallMs);
        step.Set("response-time", riseMs + fallMs);
        return Task.CompletedTask;
    }
}
