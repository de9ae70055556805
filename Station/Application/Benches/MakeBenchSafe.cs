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
        if (!nest.HasSupply)
        {
            throw new InputException(
                new Message("setup.no-supply", "The settings name no supply, so there is nothing to switch off")
            );
        }

        // Power comes before records.
        var powerTrouble = await nest.Bench.SwitchOffAsync();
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
}
