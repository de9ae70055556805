using TestStation.Sequencer;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

/// <summary>A run of the engine whose steps do what a test says, each time they are attempted.</summary>
internal sealed class ScriptedRun : IDisposable
{
    public const double Good = 1.5;
    public const double Bad = 9;

    private readonly Dictionary<string, IStep> steps = [];
    private readonly CancellationTokenSource abort = new();

    public static Defect LargeSpot { get; } = new(DefectKind.Spot, 5, 5, 0.9, 0.9) { SeenOn = Pattern.White };

    public static Defect BorderlineSpot { get; } =
        new(DefectKind.Spot, 20, 20, 0.4, 0.4) { SeenOn = Pattern.White, Uncertainty = new(0.02, 0.02) };

    /// <summary>What the engine has handed over to be stored.</summary>
    public List<RunResult> Stored { get; } = [];

    public bool IsDiskFull { get; init; }

    public RunListener Listener { get; set; } = new();

    public static void Break() => throw new BenchException(Message.Verbatim("gone"));

    public static StepPlan Group(string name, params StepPlan[] plans) =>
        new(StepKind.Group, name) { Steps = plans, Retries = 1 };

    public void Abort(StepContext step)
    {
        abort.Cancel();
        step.Cancel.ThrowIfCancellationRequested();
    }

    /// <summary>It has one measurement, of its own name. The last of its scripts serves all further attempts.</summary>
    public StepPlan Step(string name, params Action<StepContext>[] attempts)
    {
        var count = 0;
        var volts = new Measurement(name, Message.Term(name), null, "V", 1, 2, Severity.Major, new Basis("§1", null));
        Task RunAsync(StepContext step)
        {
            attempts[Math.Min(count++, attempts.Length - 1)](step);
            return Task.CompletedTask;
        }

        steps[name] = new InlineStep([volts], RunAsync);
        return new StepPlan(StepKind.Query, name);
    }

    public StepPlan Reading(string name, params double[] values) =>
        Step(name, [.. values.Select(value => (Action<StepContext>)(step => step.Set(name, value)))]);

    public StepPlan Look(string name, params Defect[][] looks)
    {
        Action<StepContext> Seeing(Defect[] defects) =>
            step =>
            {
                step.Set(name, Good);
                step.SetDefects(defects);
            };
        return Step(name, [.. looks.Select(Seeing)]);
    }

    public async Task<RunResult> RunAsync(params StepPlan[] sequence)
    {
        var recipe = Parts.Recipe();
        var engine = new Engine(
            plan => steps[plan.Name],
            defects => Grader.Grade(recipe.Criteria, recipe.Panel, defects),
            Listener,
            TimeProvider.System,
            deadline: TimeSpan.FromMinutes(1),
            Store
        );
        return await engine.RunAsync(sequence, abort.Token) with { OutputsOff = true };
    }

    public void Dispose() => abort.Dispose();

    private void Store(RunResult soFar)
    {
        if (IsDiskFull)
        {
            throw new IOException("disk full");
        }

        Stored.Add(soFar);
    }
}
