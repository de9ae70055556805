namespace TestStation.Sequencer;

/// <summary>Reads the identity of the display's driver chip.</summary>
internal sealed class IdentityStep(Rig rig) : IStep
{
    private static readonly Message Label = new("step.controller-id", "Controller identity");

    private readonly RegisterReading identity = new(rig, "controller-id", Label, rig.Recipe.Controller.Identity);

    public IReadOnlyList<Measurement> Declares => [identity.Declared];

    public Task RunAsync(StepContext step) => identity.TakeAsync(step);
}
