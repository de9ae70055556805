namespace TestStation.Sequencer;

/// <summary>Reset, identity and initialisation of the display's driver chip.</summary>
internal static class ControllerSteps
{
    public static Step Reset(LiveRun run) => new([], async step =>
        {
            var (rig, board) = (run.Rig, run.Rig.Bench.Panel);
            var (timing, panel) = (rig.Recipe.Reset, rig.Recipe.Panel);
            step.Defer("release link", board.ReleaseAsync);
            await rig.WaitAsync(timing.AfterPower, step.Cancel);
            await (
                rig.Recipe.Link switch
                {
                    DsiLink dsi => board.StartDsiAsync(
                        panel.Columns,
                        panel.Rows,
                        dsi.BitsPerPixel,
                        dsi.Lanes,
                        dsi.LaneRateMbps,
                        (dsi.Horizontal.Sync, dsi.Horizontal.Back, dsi.Horizontal.Front),
                        (dsi.Vertical.Sync, dsi.Vertical.Back, dsi.Vertical.Front),
                        step.Cancel
                    ),
                    SpiLink spi => board.StartSpiAsync(
                        panel.Columns,
                        panel.Rows,
                        spi.BitsPerPixel,
                        spi.WriteClockMHz,
                        spi.ReadClockMHz,
                        step.Cancel
                    ),
                    _ => throw new InvalidOperationException("No such link."),
                }
            );
            await board.ResetPinAsync(false, step.Cancel);
            await rig.WaitAsync(timing.Pulse, step.Cancel);
            await board.ResetPinAsync(true, step.Cancel);
            run.ReleasedAt = rig.Time.GetTimestamp();
            await rig.WaitAsync(timing.BeforeCommands, step.Cancel);
        });

    public static Step Identity(Rig rig) =>
        new(
            [
                Step.Register(
                    "controller-id",
                    "Controller identity",
                    rig.Recipe.Controller.Identity.Expected,
                    rig.Recipe.Controller.Identity.Rule
                ),
            ],
            step => ReadAsync(rig, rig.Recipe.Controller.Identity, "controller-id", step)
        );

    public static Step Init(LiveRun run) =>
        new(
            [
                Step.Register(
                    "power-mode",
                    "Controller power mode",
                    run.Rig.Recipe.Controller.PowerMode.Expected,
                    run.Rig.Recipe.Controller.PowerMode.Rule
                ),
            ],
            async step =>
            {
                var (rig, controller) = (run.Rig, run.Rig.Recipe.Controller);
                // The wait is only owed before sleep-out, but a vendor's table may hide that on any page.
                await rig.WaitAsync(
                    rig.Recipe.Reset.BeforeSleepOut - rig.Time.GetElapsedTime(run.ReleasedAt),
                    step.Cancel
                );
                step.Defer(
                    "display to sleep",
                    cancel => SendAsync(rig, controller.Shutdown, cancel),
                    TimeSpan.FromTicks(controller.Shutdown.Sum(command => command.Wait.Ticks))
                );
                await SendAsync(rig, controller.Init, step.Cancel);
                await ReadAsync(rig, controller.PowerMode, "power-mode", step);
            }
        );

    private static async Task SendAsync(Rig rig, IEnumerable<PanelCommand> commands, CancellationToken cancel)
    {
        foreach (var command in commands)
        {
            await rig.Bench.Panel.WriteAsync(command.Bytes, cancel);
            await rig.WaitAsync(command.Wait, cancel);
        }
    }

    private static async Task ReadAsync(Rig rig, RegisterCheck check, string name, StepContext step)
    {
        var board = rig.Bench.Panel;
        await (check.Select is null ? Task.CompletedTask : board.WriteAsync(check.Select, step.Cancel));
        List<byte[]?> read = [];
        foreach (var register in check.Registers)
        {
            read.Add(await board.ReadAsync(register, check.Expected.Length / check.Registers.Length, step.Cancel));
        }
        await (check.Deselect is null ? Task.CompletedTask : board.WriteAsync(check.Deselect, step.Cancel));
        if (!read.Contains(null))
        {
            step.Set(name, RegisterCheck.NumberOf(read.SelectMany(bytes => bytes!)));
        }
        else if (rig.Recipe.Controller.MayPassUnread)
        {
            step.Waive(name, "This link cannot read the controller back, and the recipe allows that.");
        }
        else
        {
            throw new BenchException(
                "Not checked: this link cannot read the controller back, and the recipe does not let a module pass without; QA can set controller.mayPassUnread"
            );
        }
    }
}
