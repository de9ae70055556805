using TestStation.Vision;

namespace TestStation.Sequencer;

internal static class EngineMessages
{
    public static Message Stopped { get; } = new("engine.stopped", "stopped before it was done");

    public static Message SimulatedInstrument { get; } =
        new(
            "engine.simulated-instrument",
            "is simulated, but the settings say that the bench is real; its results must not pass for real ones"
        );

    public static Message StepTimedOut(TimeSpan allowed) =>
        new("engine.step-timed-out", $"did not finish within {allowed.TotalSeconds:0.###} s");

    public static Message CleanUpTimedOut(TimeSpan allowed) =>
        new("engine.clean-up-timed-out", $"did not finish within {allowed.TotalSeconds:0.#} s");

    public static Message NoUsableValue(Measurement measurement) =>
        new("engine.no-usable-value", $"no usable value for {measurement.Label}");

    public static Message FindingsNotStored(Message why) =>
        new("engine.findings-not-stored", $"what it found could not be stored: {why}");

    public static Message Describe(Exception trouble) =>
        trouble switch
        {
            AggregateException { InnerException: { } inner } => Describe(inner),
            BenchException or CaptureException or InputException => trouble.GetReason(),
            _ => new Message("engine.unexpected", $"unexpected {trouble.GetType().Name}: {trouble.GetReason()}"),
        };
}
