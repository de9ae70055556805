using TestStation.Sequencer;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

public class EngineTests
{
    private static readonly TimeSpan CleanUpDeadline = TimeSpan.FromMilliseconds(700);

    private static readonly Measurement Volts = new(
        Name: "v",
        Label: Message.Term("Volts"),
        Value: null,
        Unit: "V",
        Low: 1,
        High: 2,
        Severity.Major,
        new Basis("§1", null)
    );

    private readonly Dictionary<string, IStep> steps = [];
    private readonly List<string> log = [];

    [SetUp]
    public void Clear()
    {
        steps.Clear();
        log.Clear();
    }

    [TestCase(1, Verdict.Pass)]
    [TestCase(2, Verdict.Pass)]
    [TestCase(2.001, Verdict.Fail)]
    [TestCase(double.NaN, Verdict.Error)]
    [TestCase(double.PositiveInfinity, Verdict.Error)]
    [TestCase(9.9e37, Verdict.Error)]
    [TestCase(-9.9e37, Verdict.Error)]
    public async Task The_engine_judges_what_a_step_supplies(double value, Verdict verdict)
    {
        var result = await RunAsync([Reading("read", value)]);

        Assert.That(result.Verdict, Is.EqualTo(verdict));
    }

    [Test]
    public async Task A_sequence_that_measures_nothing_does_not_pass()
    {
        var empty = await RunAsync([]);
        var onlyPower = await RunAsync([Switch("power")]);

        Assert.That(empty.Verdict, Is.EqualTo(Verdict.Error));
        Assert.That(onlyPower.Verdict, Is.EqualTo(Verdict.Error));
    }

    [Test]
    public async Task A_step_that_leaves_a_measurement_unset_does_not_pass()
    {
        var result = await RunAsync([Plan("silent", _ => Task.CompletedTask, Volts)]);

        Assert.That(result.BenchErrors.Single().English, Is.EqualTo("silent: no usable value for Volts"));
    }

    [Test]
    public async Task A_sequence_that_stops_without_a_fault_does_not_pass()
    {
        var quit = Plan("quit", step => Task.Run(() => step.Stop(Message.Verbatim("enough"))));

        var result = await RunAsync([Reading("first", 1.5), quit, Reading("last", 1.5)]);

        Assert.That(result.BenchErrors.Single().English, Is.EqualTo("last did not run"));
    }

    [Test]
    public async Task A_run_whose_outputs_are_not_confirmed_off_does_not_pass()
    {
        var good = await RunAsync([Reading("read", 1.5)]);

        var unconfirmed = good with { OutputsOff = false };

        Assert.That(unconfirmed.Verdict, Is.EqualTo(Verdict.Error));
    }

    [Test]
    public async Task A_failure_ends_the_sequence_only_where_the_recipe_says_so()
    {
        var result = await RunAsync([Reading("a", 9), Reading("b", 9) with { StopOnFail = true }, Reading("c", 1.5)]);

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(result.NotRun.Single(), Is.EqualTo("c"));
        Assert.That(result.Violations[0].Finding.English, Is.EqualTo("Volts is 9 V; 1 to 2 V required, §1"));
    }

    [Test]
    public async Task A_bench_error_outweighs_a_failure()
    {
        var broken = Plan("b", _ => throw new BenchException(Message.Verbatim("gone")));

        var result = await RunAsync([Reading("a", 9), broken]);

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Error));
    }

    [Test]
    public async Task A_failure_is_not_retried_unless_asked()
    {
        var result = await RunAsync([Reading("read", 9, 1.5) with { Retries = 1 }]);

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public async Task Every_attempt_is_kept()
    {
        var result = await RunAsync([Reading("read", double.NaN, 9, 1.5) with { Retries = 2, RetryOnFail = true }]);

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(
            result.Attempts.Select(attempt => (attempt.Number, attempt.Verdict, attempt.Superseded)),
            Is.EqualTo(new[] { (1, Verdict.Error, true), (2, Verdict.Fail, true), (3, Verdict.Pass, false) })
        );
    }

    [Test]
    public async Task Retrying_a_group_cycles_the_power_that_it_switched_on()
    {
        var group = new StepPlan(StepKind.Group, "cycle")
        {
            Steps = [Switch("inner"), Reading("read", double.NaN, 1.5)],
            Retries = 1,
        };

        var result = await RunAsync([Switch("outer"), group]);

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(
            log,
            Is.EqualTo(new[] { "outer on", "inner on", "inner off", "inner on", "inner off", "outer off" })
        );
    }

    [Test]
    public async Task A_step_that_ignores_its_time_out_is_left_behind_and_power_goes_off()
    {
        var stuck = Plan("stuck", _ => Forever()) with { Timeout = TimeSpan.FromMilliseconds(50) };

        var result = await RunAsync([Switch("power"), stuck]);

        Assert.That(result.BenchErrors.Single().English, Is.EqualTo("stuck: did not finish within 0.05 s"));
        Assert.That(log[^1], Is.EqualTo("power off"));
    }

    [Test]
    public async Task Waiting_for_a_person_does_not_use_up_the_time_out()
    {
        static async Task<double> AnswerSlowlyAsync(CancellationToken cancel)
        {
            await Task.Delay(1200, cancel);
            return 1.5;
        }

        var slow = Plan("ask", async step => step.Set("v", await step.WaitForPersonAsync(AnswerSlowlyAsync)), Volts);

        var result = await RunAsync([slow with { Timeout = TimeSpan.FromMilliseconds(800) }]);

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public async Task Each_clean_up_runs_whatever_became_of_the_one_before()
    {
        var brokenListener = new RunListener(
            Started: _ => throw new IOException("closed pipe"),
            Ended: _ => throw new IOException("closed pipe")
        );
        var refusing = Switch("b", _ => throw new BenchException(Message.Verbatim("refused")));
        var hanging = Switch("c", _ => Forever());

        var result = await RunAsync([Switch("a"), refusing, hanging, Reading("read", 1.5)], brokenListener);

        Assert.That(
            result.BenchErrors.Select(error => error.English),
            Is.EqualTo(new[] { "c off: did not finish within 0.7 s", "b off: refused" })
        );
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Error));
        Assert.That(log[^1], Is.EqualTo("a off"));
    }

    [Test]
    public async Task An_abort_is_not_retried_and_undoes_a_half_done_step()
    {
        using var abort = new CancellationTokenSource();
        var halfway = Plan("set-up", async step =>
        {
            step.Defer(Message.Verbatim("off"), _ => LogAsync("off"));
            await abort.CancelAsync();
            await Task.Delay(Timeout.Infinite, step.Cancel);
        });

        var result = await RunAsync([halfway with { Retries = 3 }], abort: abort.Token);

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Aborted));
        Assert.That(log.Single(), Is.EqualTo("off"));
        Assert.That(result.Attempts, Has.Count.EqualTo(2));
    }

    [Test]
    public void Every_kind_of_step_but_a_group_and_a_plugins_is_built_in([Values] StepKind kind)
    {
        var table = BuiltInSteps.NewTable();

        Assert.That(
            () => table.Add(kind.Name(), (_, _) => new InlineStep([], _ => Task.CompletedTask)),
            kind is StepKind.Group or StepKind.Plugin ? Throws.Nothing : Throws.ArgumentException
        );
    }

    private static Task Forever() => new TaskCompletionSource().Task;

    private StepPlan Plan(string name, Func<StepContext, Task> run, params Measurement[] declares)
    {
        steps[name] = new InlineStep(declares, run);
        return new StepPlan(StepKind.Query, name);
    }

    /// <summary>A step that reads the next of these values at each attempt.</summary>
    private StepPlan Reading(string name, params double[] values)
    {
        var queue = new Queue<double>(values);
        return Plan(name, step => Task.Run(() => step.Set("v", queue.Dequeue())), Volts);
    }

    /// <summary>A step that logs "on", and whose clean-up logs "off" unless another is given.</summary>
    private StepPlan Switch(string name, Func<CancellationToken, Task>? switchOff = null)
    {
        switchOff ??= _ => LogAsync($"{name} off");
        return Plan(name, step =>
        {
            step.Defer(Message.Verbatim($"{name} off"), switchOff);
            return LogAsync($"{name} on");
        });
    }

    private Task LogAsync(string line)
    {
        log.Add(line);
        return Task.CompletedTask;
    }

    private async Task<RunResult> RunAsync(
        StepPlan[] sequence,
        RunListener? listener = null,
        CancellationToken abort = default
    )
    {
        var recipe = Parts.Recipe();
        var engine = new Engine(
            plan => steps[plan.Name],
            defects => Grader.Grade(recipe.Criteria, recipe.Panel, defects),
            listener ?? new RunListener(),
            TimeProvider.System,
            CleanUpDeadline
        );
        var result = await engine.RunAsync(sequence, abort);
        return result with { OutputsOff = true };
    }
}
