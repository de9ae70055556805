namespace TestStation.Application;

/// <param name="PowerTrouble">Why the outputs may still be on; none once all are confirmed off.</param>
/// <param name="Aborted">How many runs had been cut off, and are now stored as aborted.</param>
/// <param name="RecordsTrouble">Why those could not be looked for.</param>
internal sealed record SafeOutcome(Message? PowerTrouble, int Aborted, Message? RecordsTrouble);

/// <summary>Switches every output off, and stores as aborted any run that was cut off. Anyone may do this.</summary>
/// <remarks>A monitored nest does the same by itself: see <see cref="Nest.ConfirmPowerOffAsync"/>.</remarks>
internal sealed class MakeBenchSafe(NestFactory nests, Databases databases, RunRecovery recovery)
{
    public async Task<SafeOutcome> RunAsync()
    {
        await using var nest = nests.Create(simulate: false, CancellationToken.None);
        // Power comes before records, and a backlight's source before the complaint that there is no supply.
        var powerTrouble = await nest.Bench.SwitchOffAndCheckAllAsync();
        if (powerTrouble is null && !nest.HasSupply)
        {
            throw new InputException(
                new Message("setup.no-supply", "The settings name no supply, so no rail could be switched off")
            );
        }

        if (powerTrouble is not null || !databases.Exists)
        {
            return new SafeOutcome(powerTrouble, Aborted: 0, RecordsTrouble: null);
        }

        try
        {
            return new SafeOutcome(PowerTrouble: null, recovery.MarkCutOffRuns(), RecordsTrouble: null);
        }
        catch (RecordsException e)
        {
            return new SafeOutcome(PowerTrouble: null, Aborted: 0, e.Reason);
        }
    }

    /// <summary>For a run that is refused before it begins, and so never switches off what a killed one left on.</summary>
    /// <returns>Why the outputs may still be on; none where they are off.</returns>
    public async Task<Message?> AfterRefusalAsync()
    {
        await using var nest = nests.Create(simulate: false, CancellationToken.None);
        if (!nest.HasSupply || !MayHavePowerOn(nest))
        {
            return null;
        }

        try
        {
            return await nest.Bench.SwitchOffAsync() is { } trouble ? StillOn(trouble) : null;
        }
        catch (ExplainedException e)
        {
            return StillOn(e.Reason);
        }
    }

    private static Message StillOn(Message why) =>
        new("setup.may-be-on", $"Power may be on from the last run, and could not be switched off: {why}");

    /// <summary>Whether or not anyone has stored it as aborted since, a killed run has no outputs confirmed off.</summary>
    private bool MayHavePowerOn(Nest nest)
    {
        try
        {
            if (!databases.Exists)
            {
                return false;
            }

            var runs = databases.Own.Runs;
            return runs.Latest(new RunFilter(Simulated: nest.IsSimulated), 1) is [var last]
                && !runs.Find(last.Id)!.Result.OutputsOff;
        }
        catch (ExplainedException)
        {
            // Records that cannot be read cannot say that it is off.
            return true;
        }
    }
}
