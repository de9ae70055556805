using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>Shows each pattern and analyses its frame while the next is taken.</summary>
internal sealed class InspectStep(RunContext run) : IStep
{
    // Dust that is still there after so many wipes is taken as it is.
    private const int MostWipes = 2;

    private readonly Rig rig = run.Rig;

    public IReadOnlyList<Measurement> Declares => [];

    public async Task RunAsync(StepContext step)
    {
        var isDone = false;
        for (var wipes = 0; !isDone; wipes++)
        {
            var capture = await NewCaptureAsync(step.Cancel);
            try
            {
                isDone = await InspectAsync(step, capture, mayWipe: wipes < MostWipes);
            }
            finally
            {
                var isHandedOver = isDone && rig.TakeFrames?.Invoke(capture) == true;
                if (!isHandedOver)
                {
                    capture.Dispose();
                }
            }
        }
    }

    /// <summary>An empty capture, of the patterns that this bench can show and light.</summary>
    private async Task<Capture> NewCaptureAsync(CancellationToken cancel)
    {
        var camera = rig.Bench.Settings.Camera;
        var patterns = Capture.Order.ToList();
        if (!camera.SideLight)
        {
            patterns.Remove(Pattern.Dust);
        }

        if (!await rig.Bench.Panel.CanAsync(Pattern.Grid.Name(), cancel))
        {
            patterns.Remove(Pattern.Grid);
        }

        return new Capture(patterns, camera.Rotation);
    }

    /// <returns>False if the glass has been wiped since, so that the frames no longer hold.</returns>
    private async Task<bool> InspectAsync(StepContext step, Capture capture, bool mayWipe)
    {
        var inspection = await CaptureAndAnalyseAsync(capture, step.Cancel);
        var grade = rig.Grade(inspection.Defects);

        // What dust may hide does not matter on a module that has failed.
        var dust = grade.Verdict == Verdict.Fail ? null : DustAdvice.Describe(rig.Recipe.Criteria, inspection.Defects);
        if (dust is not null && mayWipe)
        {
            var isWiped = await step.WaitForPersonAsync(cancel => rig.Dialog.WipeAsync(dust, cancel));
            if (isWiped)
            {
                step.Remarks.Add(OpticsMessages.Wiped(dust));
                return false;
            }
        }

        step.Defects.AddRange(new DefectCrops(inspection, capture, grade).DefectsWithCrops());
        step.Remarks.AddRange(inspection.Remarks);
        if (dust is not null)
        {
            step.Remarks.Add(OpticsMessages.NotWiped(dust));
        }

        step.Luminance = inspection.Luminance;
        run.Luminance = inspection.Luminance;
        if (inspection.Luminance is null)
        {
            step.Stop(OpticsMessages.NoPicture);
        }

        return true;
    }

    private async Task<Inspection> CaptureAndAnalyseAsync(Capture capture, CancellationToken cancel)
    {
        // The analysis blocks while it waits for frames, so it gets a thread of its own.
        var analysis = Task.Factory.StartNew(
            () => CaptureInspector.Inspect(capture, rig.Recipe, rig.Calibration),
            cancel,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            await TakeFramesAsync(capture, cancel);
        }
        finally
        {
            // The frames must outlive the analysis, which reads them through pointers.
            capture.Close();
            using var booked = TimeSheet.Book(Spent.OnAnalysis);
            await ((Task)analysis).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (rig.KeepFramesIn is { } folder)
        {
            capture.Save(folder);
        }

        return await analysis;
    }

    private async Task TakeFramesAsync(Capture capture, CancellationToken cancel)
    {
        var display = new PatternDisplay(rig);

        // An attempt before this one may have ended under the side light.
        await display.LightAsync(fromSide: false, cancel);
        foreach (var pattern in Capture.Order.Where(capture.Has))
        {
            capture.Add(pattern, await display.CaptureAsync(pattern, cancel));
        }
    }
}
