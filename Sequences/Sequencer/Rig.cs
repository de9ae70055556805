using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>A bench set up for one part, with someone to operate it.</summary>
public sealed record Rig(Recipe Recipe, Bench Bench, IOperator Operator, TimeProvider Time)
{
    public Calibration? Calibration { get; init; }

    /// <summary>Where to keep each run's frames as a capture folder, if anywhere.</summary>
    public string? KeepFramesIn { get; init; }

    /// <summary>Tests the module in the nest. Whatever goes wrong is in the result, and power is off, or the result says that it may not be.</summary>
    public async Task<RunResult> TestAsync(RunListener listener, CancellationToken abort)
    {
        Bench.Log.Clear();
        var live = new LiveRun(this);
        // Long enough to lose one reply, open the link again and be answered.
        var deadline = TimeSpan.FromMilliseconds(3 * Bench.Settings.TimeoutMs);
        var engine = new Engine(live.StepFor, defects => Grader.Grade(Recipe.Criteria, Recipe.Panel, defects), listener, Time, deadline);
        var safety = PowerSteps.SafeState(this);
        var confirmed = 0;
        foreach (var (name, action, isOutput) in Enumerable.Reverse(safety))
        {
            engine.CleanUps.Push($"confirm {name}", async cancel =>
            {
                await action(cancel);
                Interlocked.Add(ref confirmed, isOutput ? 1 : 0);
            });
        }
        var result = await engine.RunAsync(Recipe.Sequence, abort) with { Instruments = live.Instruments, Calibration = Calibration?.Name };
        result = result with
        {
            OutputsOff = confirmed == safety.Count(action => action.IsOutput),
            Notes = result.Luminance is not null && CalibrationTrouble(live) is { } trouble ? [RunResult.CalibrationFlag + trouble, .. result.Notes] : result.Notes,
        };
        return result.Verdict == Verdict.Error ? result with { WireLog = Bench.Log.ToString() } : result;
    }

    internal Task WaitAsync(TimeSpan wait, CancellationToken cancel) => Time.AtLeastAsync(wait, cancel);

    private string? CalibrationTrouble(LiveRun live) => Calibration switch
    {
        null => "there is none; run 'teststation calibrate'.",
        { Info: null } => "it has no date, so it may have expired.",
        { Info.Simulated: true } when !Bench.Settings.Simulated => "it was taken on a simulated bench.",
        { Info.Camera: { } camera } when live.Instruments.Any(used => used.Role == Roles.Camera && used.Identity != camera) => $"it was taken with another camera ({camera}).",
        { Info.TakenAt: var taken } when taken.AddDays(Bench.Settings.Camera.CalibrationDays) is var end && end < Time.GetUtcNow() =>
            $"it expired on {end.ToLocalTime():yyyy-MM-dd}; run 'teststation calibrate'.",
        _ => null,
    };
}
