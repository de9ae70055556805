namespace TestStation.Sequencer;

/// <summary>Shows a mark at each of the recipe's points, and measures how far from it the touch is sensed.</summary>
internal sealed class TouchPointsStep(Rig rig) : IStep
{
    public const string PositionError = "touch-error";
    private const string Count = "touch-points";

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(15);
    private static readonly Message CountLabel = new("step.touch-points", "Number of touches sensed");
    private static readonly Message DidYouTouch = new(
        "prompt.did-you-touch",
        "The touch was not sensed there. Did you touch the mark?"
    );

    private readonly Touch touch = rig.Recipe.Touch!;
    private readonly Panel panel = rig.Recipe.Panel;

    public IReadOnlyList<Measurement> Declares { get; } =
    [
        Declare.Exactly(Count, CountLabel, rig.Recipe.Touch!.Points.Count, unit: "", rig.Recipe.Touch.Rule),
        Declare.Quantity(rig.Recipe, PositionError),
    ];

    public async Task RunAsync(StepContext step)
    {
        var sensor = await OpenSensorAsync(step.Cancel);
        List<double> errorsMm = [];
        foreach (var (x, y) in touch.Points)
        {
            var mark = new Mark(Number: errorsMm.Count + 1, x, y);
            if (await MeasureErrorAsync(step, sensor, mark) is not double errorMm)
            {
                break;
            }

            errorsMm.Add(errorMm);
            if (!IsOnMark(errorMm))
            {
                // At once, since the run may be stopped at the next mark.
                step.Set(PositionError, errorsMm.Max());
            }
        }

        step.Set(Count, errorsMm.Count);
        if (errorsMm.Count > 0)
        {
            step.Set(PositionError, errorsMm.Max());
        }
    }

    /// <summary>A chip that does not give its resolution is taken to count in the display's pixels.</summary>
    private async Task<Sensor> OpenSensorAsync(CancellationToken cancel)
    {
        var chip = new Gt911(rig.Bench.Panel, touch.Address, rig.Time);
        var configuration = await chip.ConfigurationAsync(cancel);
        return configuration is { Width: > 0, Height: > 0 } known
            ? new Sensor(chip, known.Width, known.Height)
            : new Sensor(chip, panel.Columns, panel.Rows);
    }

    /// <returns>In millimetres; none if the operator touched the mark and nothing was sensed.</returns>
    private async Task<double?> MeasureErrorAsync(StepContext step, Sensor sensor, Mark mark)
    {
        while (true)
        {
            // Drops a touch from before the mark was shown.
            await sensor.Chip.PollAsync(step.Cancel);
            await rig.Bench.Panel.TargetAsync((int)(mark.X * panel.Columns), (int)(mark.Y * panel.Rows), step.Cancel);
            rig.Dialog.Tell(
                new Message(
                    "prompt.touch-the-mark",
                    $"Touch the mark on the module ({mark.Number} of {touch.Points.Count})."
                )
            );
            var errorMm = await NearestTouchAsync(sensor, mark, step.Cancel);
            if (IsOnMark(errorMm))
            {
                return errorMm;
            }

            // Only the operator knows whether silence is a dead sensor or a finger that never came.
            var wasTouched = await step.WaitForPersonAsync(cancel => rig.Dialog.AskAsync(DidYouTouch, cancel));
            if (wasTouched)
            {
                return errorMm;
            }
        }
    }

    /// <summary>
    /// A finger may still rest on the last mark, so the wait goes on until a touch is on this one or patience runs out.
    /// </summary>
    private async Task<double?> NearestTouchAsync(Sensor sensor, Mark mark, CancellationToken cancel)
    {
        double? nearestMm = null;
        var start = rig.Time.GetTimestamp();
        while (rig.Time.GetElapsedTime(start) < touch.Patience)
        {
            if (await sensor.Chip.PollAsync(cancel) is { } sensed)
            {
                var acrossMm = (sensed.X / sensor.Width - mark.X) * panel.WidthMm;
                var downMm = (sensed.Y / sensor.Height - mark.Y) * panel.HeightMm;
                nearestMm = Math.Min(double.Hypot(acrossMm, downMm), nearestMm ?? double.MaxValue);
            }

            if (IsOnMark(nearestMm))
            {
                break;
            }

            await rig.WaitAsync(PollInterval, cancel);
        }

        return nearestMm;
    }

    private bool IsOnMark(double? errorMm) => errorMm <= rig.Recipe.Limits[PositionError].Max;

    /// <summary>The chip, with the width and the height of the active area in its own counts.</summary>
    private sealed record Sensor(Gt911 Chip, double Width, double Height);

    /// <summary>Its place is in fractions of the active area.</summary>
    private sealed record Mark(int Number, double X, double Y);
}
