using System.Text;

namespace TestStation.Sequencer;

internal static class TouchSteps
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(15);

    public static Step Identity(Rig rig) =>
        new(
            [
                Step.Flag("touch-responds", "Touch controller answers", true, rig.Recipe.Touch!.Rule),
                Step.Register(
                    "touch-id",
                    "Touch controller identity",
                    Encoding.ASCII.GetBytes(rig.Recipe.Touch.ProductId.PadRight(4, '\0')),
                    rig.Recipe.Touch.Rule
                ),
                Step.Flag("touch-checksum", "Touch configuration's checksum holds", true, rig.Recipe.Touch.Rule),
            ],
            async step =>
            {
                var chip = Chip(rig);
                await chip.ResetAsync(rig.Recipe.Touch.ClockKHz, step.Cancel);
                var (id, configuration) = (
                    await chip.ProductIdAsync(step.Cancel),
                    await chip.ConfigurationAsync(step.Cancel)
                );
                step.Set("touch-responds", id is not null && configuration is not null);
                if (id is not null && configuration is not null)
                {
                    step.Set("touch-id", RegisterCheck.NumberOf(id));
                    step.Set("touch-checksum", configuration.Value.ChecksumHolds);
                }
            }
        );

    public static Step Points(Rig rig) =>
        new(
            [
                Step.Exactly(
                    "touch-points",
                    "Number of touches sensed",
                    rig.Recipe.Touch!.Points.Count,
                    "",
                    rig.Recipe.Touch.Rule
                ),
                Step.Limited(rig.Recipe, "touch-error"),
            ],
            async step =>
            {
                var (chip, panel, touch) = (Chip(rig), rig.Recipe.Panel, rig.Recipe.Touch);
                var (_, width, height) = await chip.ConfigurationAsync(step.Cancel) ?? default;
                (width, height) = width > 0 && height > 0 ? (width, height) : (panel.Columns, panel.Rows);
                List<double> errors = [];
                foreach (var (x, y) in touch.Points)
                {
                    double ErrorOf((int X, int Y) at) =>
                        double.Hypot(
                            (at.X / (double)width - x) * panel.WidthMm,
                            (at.Y / (double)height - y) * panel.HeightMm
                        );
                    double? error;
                    // Only the operator knows whether silence is a dead sensor or a finger that never came.
                    do
                    {
                        await chip.PollAsync(step.Cancel);
                        await rig.Bench.Panel.TargetAsync((int)(x * panel.Columns), (int)(y * panel.Rows), step.Cancel);
                        rig.Operator.Tell(
                            $"Touch the mark on the module ({errors.Count + 1} of {touch.Points.Count})."
                        );
                        error = await NearestTouchAsync(rig, chip, ErrorOf, step.Cancel);
                    } while (
                        !(error <= rig.Recipe.Limits["touch-error"].Max)
                        && !await step.WaitForPersonAsync(cancel =>
                            rig.Operator.AskAsync("The touch was not sensed there. Did you touch the mark?", cancel)
                        )
                    );
                    if (error is null)
                    {
                        break;
                    }
                    errors.Add(error.Value);
                }
                step.Set("touch-points", errors.Count);
                if (errors.Count > 0)
                {
                    step.Set("touch-error", errors.Max());
                }
            }
        );

    public static Step Currents(Rig rig) =>
        new([Step.Limited(rig.Recipe, "touch-current"), Step.Limited(rig.Recipe, "touch-sleep-current")], async step =>
        {
            const double SleepRangeAmps = 1e-3;
            var (chip, touch) = (Chip(rig), rig.Recipe.Touch!);
            var wideRange = rig.Recipe.Rails.Single(rail => rail.Name == touch.Rail).CurrentLimitMa / 1000;
            Task RangeAsync(double amps) =>
                rig.Bench.MeterOn(touch.Rail)?.RangeAsync(amps, step.Cancel) ?? Task.CompletedTask;
            await RangeAsync(wideRange);
            // Left untouched it drops into its green mode, so it is measured straight after a reset.
            await chip.ResetAsync(touch.ClockKHz, step.Cancel);
            await PowerSteps.SetCurrentAsync(
                rig,
                step,
                "touch-current",
                1000 * await PowerSteps.AmpsAsync(rig, touch.Rail, step.Cancel),
                touch.Rail
            );
            await chip.SleepAsync(step.Cancel);
            // A chip that will not sleep must fail; on the fine range it would overload the meter, and the bench would get the blame.
            var amps = await PowerSteps.AmpsAsync(rig, touch.Rail, step.Cancel);
            if (amps < SleepRangeAmps)
            {
                await RangeAsync(SleepRangeAmps);
                amps = await PowerSteps.AmpsAsync(rig, touch.Rail, step.Cancel);
                await RangeAsync(wideRange);
            }
            await PowerSteps.SetCurrentAsync(rig, step, "touch-sleep-current", 1e6 * amps, touch.Rail);
            await chip.ResetAsync(touch.ClockKHz, step.Cancel);
        });

    private static Gt911 Chip(Rig rig) => new(rig.Bench.Panel, rig.Recipe.Touch!.Address, rig.Time);

    /// <summary>A finger may still rest on the last mark, so the wait goes on until a touch is on this one or patience runs out.</summary>
    private static async Task<double?> NearestTouchAsync(
        Rig rig,
        Gt911 chip,
        Func<(int X, int Y), double> errorOf,
        CancellationToken cancel
    )
    {
        double? nearest = null;
        for (
            var start = rig.Time.GetTimestamp();
            rig.Time.GetElapsedTime(start) < rig.Recipe.Touch!.Patience;
            await rig.WaitAsync(PollInterval, cancel)
        )
        {
            nearest = await chip.PollAsync(cancel) is { } at
                ? Math.Min(errorOf(at), nearest ?? double.MaxValue)
                : nearest;
            if (nearest <= rig.Recipe.Limits["touch-error"].Max)
            {
                break;
            }
        }
        return nearest;
    }
}
