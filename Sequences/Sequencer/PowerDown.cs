namespace TestStation.Sequencer;

/// <summary>
/// Switches everything off, in the order of a power-down: the backlight, the link, then the rails in reverse. Channels
/// that the settings do not wire to a rail may be another nest's, and are left alone; but where they wire no rail at
/// all, any channel may be the module's.
/// </summary>
internal sealed class PowerDown(Recipe recipe, Bench bench)
{
    private readonly List<Stage> stages = [.. StagesOf(recipe, bench)];
    private int outputsConfirmed;

    /// <summary>Whether the clean-ups of <see cref="ConfirmWith"/> have read every output back as off.</summary>
    public bool IsConfirmed => outputsConfirmed == stages.Count(stage => stage.IsOutput);

    /// <summary>Throws at the first trouble, for a caller that must not go on after one.</summary>
    public async Task RunAsync(CancellationToken cancel)
    {
        foreach (var stage in stages)
        {
            await stage.RunAsync(cancel);
        }
    }

    /// <summary>Has a run end with the whole power-down, whatever its steps have undone by then.</summary>
    public void ConfirmWith(CleanUps cleanUps)
    {
        foreach (var stage in Enumerable.Reverse(stages))
        {
            cleanUps.Push(PowerMessages.Confirm(stage.Label), cancel => ConfirmAsync(stage, cancel));
        }
    }

    /// <summary>Tries every stage, whatever became of the one before.</summary>
    /// <param name="deadline">For each stage.</param>
    /// <returns>Why the first output that may still be on was not confirmed off.</returns>
    public async Task<Message?> TryAllAsync(TimeProvider time, TimeSpan deadline)
    {
        List<Attempt> attempts = [];
        var cleanUps = new CleanUps(time, deadline, attempts.Add);
        foreach (var stage in Enumerable.Reverse(stages))
        {
            cleanUps.Push(stage.Label, stage.RunAsync);
        }

        await cleanUps.UnwindAsync(toDepth: 0);
        foreach (var (stage, attempt) in stages.Zip(attempts))
        {
            if (stage.IsOutput && attempt.Cause is { } cause)
            {
                return PowerMessages.NotConfirmed(stage.Label, cause);
            }
        }

        return null;
    }

    private static IEnumerable<Stage> StagesOf(Recipe recipe, Bench bench)
    {
        if (bench.HasBacklight)
        {
            yield return new Stage(
                PowerMessages.BacklightOff,
                cancel => bench.Backlight.SwitchAsync(on: false, cancel),
                IsOutput: true
            );
        }

        if (bench.Has(Roles.Panel))
        {
            yield return new Stage(
                PowerMessages.LinkReleased,
                cancel => bench.Panel.ReleaseAsync(cancel),
                IsOutput: false
            );
        }

        if (!bench.Has(Roles.Supply))
        {
            yield break;
        }

        if (bench.Settings.Rails.Count == 0)
        {
            yield return new Stage(PowerMessages.AllChannelsOff, bench.Supply.SwitchAllOffAsync, IsOutput: true);
        }

        foreach (var channel in ChannelsOf(recipe, bench))
        {
            yield return new Stage(
                PowerMessages.ChannelOff(channel),
                cancel => bench.Supply.SwitchAsync(channel, on: false, cancel),
                IsOutput: true
            );
        }
    }

    /// <summary>Those of the recipe's rails, last first, and then those that are wired for other parts.</summary>
    private static IEnumerable<int> ChannelsOf(Recipe recipe, Bench bench)
    {
        var wired = bench.Settings.Rails;
        return recipe
            .Rails.Select(rail => rail.Name)
            .Reverse()
            .Union(wired.Keys)
            .Where(wired.ContainsKey)
            .Select(rail => bench.Wiring(rail).Channel)
            .Distinct();
    }

    private async Task ConfirmAsync(Stage stage, CancellationToken cancel)
    {
        await stage.RunAsync(cancel);
        if (stage.IsOutput)
        {
            Interlocked.Increment(ref outputsConfirmed);
        }
    }

    /// <param name="IsOutput">It switches power, so the module is not safe to touch until it has succeeded.</param>
    private sealed record Stage(Message Label, Func<CancellationToken, Task> RunAsync, bool IsOutput);
}
