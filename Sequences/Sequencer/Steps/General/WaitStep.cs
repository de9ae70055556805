namespace TestStation.Sequencer;

internal sealed class WaitStep(Rig rig, TimeSpan wait) : IStep
{
    public IReadOnlyList<Measurement> Declares => [];

    public Task RunAsync(StepContext step) => rig.WaitAsync(wait, step.Cancel);
}
