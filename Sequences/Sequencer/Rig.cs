using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>A bench set up for one part, with someone to operate it.</summary>
public sealed record Rig(Recipe Recipe, Bench Bench, IOperator Operator, TimeProvider Time)
{
    public Calibration? Calibration { get; init; }

    /// <summary>By pattern, as found for this part. The settings' own go first.</summary>
    public IReadOnlyDictionary<string, double> Exposures { get; init; } = new Dictionary<string, double>();

    /// <summary>For setting the bench up: a step to run in place of the usual one.</summary>
    internal (StepKind Kind, Step Step)? Substitute { get; init; }

    /// <summary>Where to keep each run's frames as a capture folder, if anywhere.</summary>
    public string? KeepFramesIn { get; init; }

    /// <summary>Is offered the frames that were graded, and says whether it has taken them over.</summary>
    public Func<Capture, bool>? TakeFrames { get; init; }

    public AuditInputs? Audit { get; init; }

    /// <summary>Tests the module in the nest. Whatever goes wrong is in the result, and power is off, or the result says that it may not be.</summary>
    public async Task<RunResult> TestAsync(RunListener listener, CancellationToken abort)
    {
        Bench.Log.Clear();
        var (live, sheet) = (new LiveRun(this), new TimeSheet(Time));
        // Long enough to lose one reply, open the link again and be answered.
        var deadline = 3 * Bench.LongestTimeout;
        var engine = new Engine(
            live.StepFor,
            defects => Grader.Grade(Recipe.Criteria, Recipe.Panel, defects),
            listener,
            Time,
            deadline
        );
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
        var result = await engine.RunAsync(Recipe.Sequence, abort) with
        {
            Instruments = live.Instruments,
            Calibration = Calibration?.Name,
        };
        var camera = live.Instruments.FirstOrDefault(used => used.Role == Roles.Camera)?.Identity;
        result = result with
        {
            Cycle = new Cycle(
                sheet.Total.TotalMilliseconds,
                sheet[Spent.Waiting].TotalMilliseconds,
                sheet[Spent.OnInstruments].TotalMilliseconds,
                sheet[Spent.OnOperator].TotalMilliseconds,
                sheet[Spent.OnAnalysis].TotalMilliseconds
            ),
            OutputsOff = confirmed == safety.Count(action => action.IsOutput),
            Notes =
                result.Luminance is not null
                && TroubleWith(Calibration, Bench.Settings, camera, Time.GetUtcNow()) is { } trouble
                    ? [RunResult.CalibrationFlag + trouble, .. result.Notes]
                    : result.Notes,
        };
        return result.Verdict == Verdict.Error ? result with { WireLog = Bench.Log.ToString() } : result;
    }

    /// <summary>Switches every output off, outside a run.</summary>
    /// <returns>Why they may still be on; none once all are confirmed off.</returns>
    public async Task<string?> MakeSafeAsync()
    {
        var (actions, troubles) = (PowerSteps.SafeState(this), new Dictionary<string, string?>());
        var cleanUps = new CleanUps(Time, 3 * Bench.LongestTimeout, attempt =>
            troubles[attempt.Step] = attempt.Message
        );
        Enumerable.Reverse(actions).ToList().ForEach(action => cleanUps.Push(action.Name, action.Action));
        await cleanUps.UnwindAsync(0);
        return actions
            .Where(action => action.IsOutput)
            .Select(action => troubles[action.Name] is { } trouble ? $"{action.Name}: {trouble}" : null)
            .OfType<string>()
            .FirstOrDefault();
    }

    /// <param name="camera">The identity of the camera in use, if it is known.</param>
    public static string? TroubleWith(
        Calibration? calibration,
        BenchSettings settings,
        string? camera,
        DateTimeOffset now
    ) =>
        calibration switch
        {
            null => "there is none; run 'teststation calibrate'.",
            { Info: null } => "it has no date, so it may have expired.",
            { Info.Simulated: true } when !settings.Simulated => "it was taken on a simulated bench.",
            { Info.Camera: { } then } when camera is not null && camera != then =>
                $"it was taken with another camera ({then}).",
            { Info.TakenAt: var taken } when taken.AddDays(settings.Camera.CalibrationDays) is var end && end < now =>
                $"it expired on {end.ToLocalTime():yyyy-MM-dd}; run 'teststation calibrate'.",
            _ => null,
        };

    internal Task WaitAsync(TimeSpan wait, CancellationToken cancel) => Time.AtLeastAsync(wait, cancel);

    internal double ExposureOf(Pattern pattern) =>
        Bench.Settings.Camera.ExposureMs.TryGetValue(pattern.Name(), out var set)
        || Exposures.TryGetValue(pattern.Name(), out set)
            ? set
            : 1000
                / 60.0
                * pattern switch
                {
                    Pattern.Black or Pattern.Gray => 4,
                    Pattern.Blue => 3,
                    Pattern.Red or Pattern.Dust => 2,
                    _ => 1,
                };

    /// <summary>For setting the bench up with a good module: the sequence as far as one step, with no record kept.</summary>
    /// <exception cref="BenchException">The module did not pass that far.</exception>
    internal async Task<RunResult> TestUpToAsync(StepKind kind, CancellationToken cancel)
    {
        var last = Recipe.Sequence.ToList().FindIndex(plan => StepPlan.Leaves([plan]).Any(step => step.Kind == kind));
        var result =
            last < 0
                ? throw new InputException($"The sequence of {Recipe.Part} has no {kind.Name()} step, which this needs")
                : await (
                    this with
                    {
                        Recipe = Recipe with { Sequence = [.. Recipe.Sequence.Take(last + 1)] },
                    }
                ).TestAsync(new RunListener(), cancel);
        return result.Verdict == Verdict.Pass
            ? result
            : throw new BenchException(
                $"{(result.OutputsOff ? "" : RunResult.DoNotTouch + " ")}This needs a module that passes; nothing was stored. {result.Reason}"
            );
    }
}
