namespace TestStation.Sequencer;

/// <summary>Starts the link to the display's driver chip, and pulses its reset pin.</summary>
internal sealed class ResetStep(RunContext run) : IStep
{
    private static readonly Message ReleaseLink = new("step.release-link", "release link");

    private readonly Rig rig = run.Rig;

    public IReadOnlyList<Measurement> Declares => [];

    public async Task RunAsync(StepContext step)
    {
        var board = rig.Bench.Panel;
        var timing = rig.Recipe.Reset;
        step.Defer(ReleaseLink, board.ReleaseAsync);
        await rig.WaitAsync(timing.AfterPower, step.Cancel);
        await StartLinkAsync(board, step.Cancel);

        await board.ResetPinAsync(high: false, step.Cancel);
        await rig.WaitAsync(timing.Pulse, step.Cancel);
        await board.ResetPinAsync(high: true, step.Cancel);
        run.ResetEndedAt = rig.Time.GetTimestamp();
        await rig.WaitAsync(timing.BeforeCommands, step.Cancel);
    }

    private Task StartLinkAsync(PanelController board, CancellationToken cancel)
    {
        var panel = rig.Recipe.Panel;
        return rig.Recipe.Link switch
        {
            DsiLink dsi => board.StartDsiAsync(
                panel.Columns,
                panel.Rows,
                dsi.BitsPerPixel,
                dsi.Lanes,
                dsi.LaneRateMbps,
                (dsi.Horizontal.Sync, dsi.Horizontal.Back, dsi.Horizontal.Front),
                (dsi.Vertical.Sync, dsi.Vertical.Back, dsi.Vertical.Front),
                cancel
            ),
            SpiLink spi => board.StartSpiAsync(
                panel.Columns,
                panel.Rows,
                spi.BitsPerPixel,
                spi.WriteClockMHz,
                spi.ReadClockMHz,
                cancel
            ),
            _ => throw new InvalidOperationException("No such link."),
        };
    }
}
