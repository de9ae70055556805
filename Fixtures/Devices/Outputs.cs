namespace TestStation.Devices;

internal static class Outputs
{
    public static async Task SwitchAsync(Instrument instrument, int channel, bool on, CancellationToken cancel)
    {
        try
        {
            await RequireCommandSetAsync(instrument, cancel);
            await instrument.DoAsync(on ? "on" : "off", cancel, ("channel", channel));
        }
        catch (BenchException e) when (!on && instrument.Presumed is not null)
        {
            // An instrument that has stopped answering may still listen.
            await instrument.DoBlindAsync("off", cancel, ("channel", channel));
            throw new BenchException($"{e.Message}; 'off' was sent blind to output {channel}, and is unconfirmed", e);
        }
        if (await instrument.IsAsync("isOn", cancel, channel) != on)
        {
            throw instrument.Session.Fault(
                $"did not switch output {channel} {(on ? "on; its protection may have tripped" : "off")}"
            );
        }
    }

    /// <summary>A source meter in another command set answers even the error query with silence, so this goes first.</summary>
    public static async Task RequireCommandSetAsync(Instrument instrument, CancellationToken cancel)
    {
        if (await instrument.CanAsync("isReady", cancel) && !await instrument.IsAsync("isReady", cancel))
        {
            throw instrument.Session.Fault("is in another command set; choose SCPI in its system settings");
        }
    }
}
