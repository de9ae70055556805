namespace TestStation.Sequencer;

/// <summary>Shows white for as long as the datasheet asks before its optical limits hold.</summary>
internal sealed class WarmUpStep(Rig rig) : IStep
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(30);

    public IReadOnlyList<Measurement> Declares => [];

    public static async Task CountDownAsync(
        TimeSpan total,
        Action<Message> tell,
        TimeProvider time,
        CancellationToken cancel
    )
    {
        for (var left = total; left > TimeSpan.Zero; left -= Tick)
        {
            tell(new Message("prompt.warming-up", $"Warming up: {(int)left.TotalMinutes}:{left.Seconds:00} to go."));
            await time.AtLeastAsync(left < Tick ? left : Tick, cancel);
        }
    }

    public async Task RunAsync(StepContext step)
    {
        await new PatternDisplay(rig).ShowAsync(Pattern.White, step.Cancel);
        var warmUp = rig.Recipe.Optics.WarmUp;
        if (rig.Bench.Settings.Simulated)
        {
            step.Remarks.Add(
                new Message(
                    "audit.warm-up-left-out",
                    $"The warm-up of {warmUp.TotalMinutes} min is left out on a simulated bench."
                )
            );
            return;
        }

        await CountDownAsync(warmUp, rig.Dialog.Tell, rig.Time, step.Cancel);
    }
}
