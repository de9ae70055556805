namespace TestStation.Sequencer;

/// <summary>Drives the LEDs at the recipe's current, and measures their forward voltage.</summary>
internal sealed class BacklightStep(Rig rig) : IStep
{
    private const string Open = "backlight-open";
    private const string Voltage = "backlight-voltage";
    private const string Power = "backlight-power";

    public IReadOnlyList<Measurement> Declares { get; } =
    [
        Declare.Flag(Open, PowerMessages.BacklightOpen, expected: false, rig.Recipe.Criteria.Functional),
        Declare.Quantity(rig.Recipe, Voltage),
        Declare.Quantity(rig.Recipe, Power),
    ];

    public async Task RunAsync(StepContext step)
    {
        var source = rig.Bench.Backlight;
        var backlight = rig.Recipe.Backlight;
        step.Defer(PowerMessages.BacklightOff, cancel => source.SwitchAsync(on: false, cancel));
        await source.SwitchAsync(on: true, step.Cancel);
        await rig.WaitAsync(backlight.Settle, step.Cancel);

        var reading = await source.MeasureAsync(step.Cancel);
        step.Set(Open, reading.AtCompliance);
        if (reading.AtCompliance)
        {
            step.Stop(PowerMessages.LedsNotDriven(backlight));
            return;
        }

        step.Set(Voltage, reading.Volts);
        step.Set(Power, reading.Volts * backlight.CurrentMa / 1000);
    }
}
