using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>Shows each pattern and analyses its frame while the next is taken.</summary>
internal static class InspectStep
{
    private const int MostWipes = 2,
        MostCrops = 60,
        MostDoubtful = 12;

    public static Step For(LiveRun run) => new([], async step =>
        {
            var rig = run.Rig;
            for (var wipes = 0; ; wipes++)
            {
                var camera = rig.Bench.Settings.Camera;
                var hasGrid = await rig.Bench.Panel.CanAsync(Pattern.Grid.Name(), step.Cancel);
                var capture = new Capture(
                    Capture.Order.Where(pattern =>
                        pattern switch
                        {
                            Pattern.Dust => camera.SideLight,
                            Pattern.Grid => hasGrid,
                            _ => true,
                        }
                    ),
                    camera.Rotation
                );
                var stands = false;
                try
                {
                    if (stands = await InspectAsync(run, step, capture, wipes < MostWipes))
                    {
                        return;
                    }
                }
                finally
                {
                    if (!stands || rig.TakeFrames?.Invoke(capture) != true)
                    {
                        capture.Dispose();
                    }
                }
            }
        });

    /// <returns>False if the glass has been wiped since.</returns>
    private static async Task<bool> InspectAsync(LiveRun run, StepContext step, Capture capture, bool mayWipe)
    {
        var rig = run.Rig;
        var inspection = await TakeAsync(rig, capture, step.Cancel);
        var grade = Grader.Grade(rig.Recipe.Criteria, rig.Recipe.Panel, inspection.Defects);
        var dust = grade.Verdict == Verdict.Fail ? null : DustAdvice.For(rig.Recipe.Criteria, inspection.Defects);
        if (
            dust is not null
            && mayWipe
            && await step.WaitForPersonAsync(cancel => rig.Operator.WipeAsync(dust, cancel))
        )
        {
            step.Notes.Add($"The glass was wiped and inspected again. Before that: {dust}");
            return false;
        }
        step.Defects.AddRange(WithCrops(inspection, capture, grade));
        step.Notes.AddRange(dust is null ? inspection.Notes : inspection.Notes.Append($"{dust} It was not wiped off."));
        step.Luminance = run.Luminance = inspection.Luminance;
        if (inspection.Luminance is null)
        {
            step.Stop("without a proper picture there is nothing more to measure");
        }
        return true;
    }

    private static async Task<Inspection> TakeAsync(Rig rig, Capture capture, CancellationToken cancel)
    {
        var analysis = Task.Factory.StartNew(
            () => CaptureInspector.Inspect(capture, rig.Recipe, rig.Calibration),
            cancel,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            // An attempt before this one may have ended under the side light.
            await Patterns.LightAsync(rig, fromSide: false, cancel);
            foreach (var pattern in Capture.Order.Where(capture.Has))
            {
                capture.Add(pattern, await Patterns.CaptureAsync(rig, pattern, cancel));
            }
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

    /// <summary>A crop of each defect where it was measured; of a doubtful one, on every pattern, for whoever reviews it.</summary>
    private static IEnumerable<Defect> WithCrops(Inspection inspection, Capture capture, Grade grade)
    {
        var doubtful = grade
            .Violations.Where(violation => violation.Doubtful)
            .SelectMany(violation => violation.Defects)
            .Distinct()
            .Take(MostDoubtful)
            .ToHashSet();
        return grade.Defects.Select(graded =>
        {
            IEnumerable<Pattern> seenOn =
                graded.Number <= MostCrops || doubtful.Contains(graded.Number)
                    ? [graded.Defect.SeenOn ?? Pattern.White]
                    : [];
            var patterns = doubtful.Contains(graded.Number)
                ? seenOn.Union(Capture.Order.Where(pattern => pattern != Pattern.Grid && capture.Has(pattern)))
                : seenOn;
            return graded.Defect with
            {
                Crops = [.. patterns.Select(pattern => inspection.CropOf(graded.Defect, pattern)).OfType<Crop>()],
            };
        });
    }
}
