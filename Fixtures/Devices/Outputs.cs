namespace TestStation.Devices;

internal static class Outputs
{
    public static async Task SwitchAsync(Instrument instrument, int channel, bool on, CancellationToken cancel)
    {
        await instrument.DoAsync(on ? "on" : "off", cancel, ("channel", channel));
        if (await instrument.IsAsync("isOn", cancel, channel) != on)
        {
            throw instrument.Session.Fault($"did not switch output {channel} {(on ? "on; its protection may have tripped" : "off")}");
        }
    }
}
