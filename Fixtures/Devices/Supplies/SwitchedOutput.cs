namespace TestStation.Devices;

/// <summary>One output of a supply or a source meter, whose state is read back after every change.</summary>
internal sealed class SwitchedOutput(Instrument instrument, int channel)
{
    public Task<bool> IsOnAsync(CancellationToken cancel) => instrument.IsAsync("isOn", cancel, channel);

    public Task SwitchAsync(bool on, CancellationToken cancel) => on ? SwitchOnAsync(cancel) : SwitchOffAsync(cancel);

    /// <summary>
    /// A source meter in another command set answers even the error query with silence, so this goes first.
    /// </summary>
    public async Task RequireCommandSetAsync(CancellationToken cancel)
    {
        if (await instrument.DeniesAsync("isReady", cancel))
        {
            throw instrument.Session.Fault(SupplyFaults.WrongCommandSet);
        }
    }

    private async Task SwitchOnAsync(CancellationToken cancel)
    {
        await RequireCommandSetAsync(cancel);
        await instrument.DoAsync("on", cancel, ("channel", channel));
        if (!await IsOnAsync(cancel))
        {
            throw instrument.Session.Fault(SupplyFaults.StayedOff(channel));
        }
    }

    private async Task SwitchOffAsync(CancellationToken cancel)
    {
        try
        {
            await RequireCommandSetAsync(cancel);
            await instrument.DoAsync("off", cancel, ("channel", channel));
        }
        catch (BenchException e) when (instrument.Presumed is not null)
        {
            // An instrument that has stopped answering may still listen.
            await instrument.DoBlindAsync("off", cancel, ("channel", channel));
            throw new BenchException(SupplyFaults.OffSentBlind(e.Reason, channel), e);
        }

        if (await IsOnAsync(cancel))
        {
            throw instrument.Session.Fault(SupplyFaults.StayedOn(channel));
        }
    }
}
