using TestStation.Sequencer;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

public class EngineTests
{
    private static readonly Measurement Volts = new(
        "v",
        "Volts",
        null,
        "V",
        1,
        2,
        Severity.Major,
        new Basis("§1", null)
    );
    private readonly Dictionary<string, Step> steps = [];
    private readonly List<string> log = [];

    [SetUp]
    public void Clear()
    {
        steps.Clear();
        log.Clear();
    }

    private StepPlan Plan(string name, Func<StepContext, Task> run, params Measurement[] declares)
    {
        steps[name] = new Step(declares, run);
        return new StepPlan(StepKind.Query, name);
    }

    private StepPlan Reading(string name, params double[] values)
    {
        var queue = new Queue<double>(values);
        return Plan(name, step => Task.Run(() => step.Set("v", queue.Dequeue())), Volts);
    }

    private StepPlan Switch(string name, Func<CancellationToken, Task>? undo = null) => Plan(name, step => Task.Run(
                () =>
                {
                    step.Defer(
                        $"{name} off",
                        undo ?? (_ => Task.Run(() => log.Add($"{name} off"), CancellationToken.None))
                    );
                    log.Add($"{name} on");
                }
            ));

    private async Task<RunResult> RunAsync(
        StepPlan[] sequence,
        RunListener? listener = null,
        CancellationToken abort = default
    )
    {
        var engine = new Engine(
            plan => steps[plan.Name],
            defects => Grader.Grade(Parts.Recipe().Criteria, Parts.Recipe().Panel, defects),
            listener ?? new RunListener(),
            TimeProvider.System,
            TimeSpan.FromMilliseconds(700)
        );
        return await engine.RunAsync(sequence, abort) with { OutputsOff = true };
    }

    [TestCase(1, Verdict.Pass)]
    [TestCase(2, Verdict.Pass)]
    [TestCase(2.001, Verdict.Fail)]
    [TestCase(double.NaN, Verdict.Error)]
    [TestCase(double.PositiveInfinity, Verdict.Error)]
    [TestCase(9.9e37, Verdict.Error)]
    [TestCase(-9.9e37, Verdict.Error)]
    public async Task The_engine_judges_what_a_step_supplies(double value, Verdict verdict) =>
        Assert.That((await RunAsync([Reading("read", value)])).Verdict, Is.EqualTo(verdict));

    [Test]
    public async Task Nothing_passes_for_want_of_evidence()
    {
        Assert.That((await RunAsync([])).Verdict, Is.EqualTo(Verdict.Error));
        Assert.That((await RunAsync([Switch("power")])).Verdict, Is.EqualTo(Verdict.Error));
        Assert.That(
            (await RunAsync([Plan("silent", _ => Task.CompletedTask, Volts)])).Errors.Single(),
            Is.EqualTo("silent: no usable value for Volts")
        );
        Assert.That(
            (
                await RunAsync([
                    Reading("first", 1.5),
                    Plan("quit", step => Task.Run(() => step.Stop("enough"))),
                    Reading("last", 1.5),
                ])
            ).Errors.Single(),
            Is.EqualTo("last did not run")
        );
        Assert.That(
            (await RunAsync([Reading("read", 1.5)]) with { OutputsOff = false }).Verdict,
            Is.EqualTo(Verdict.Error)
        );
    }

    [Test]
    public async Task A_failure_ends_the_sequence_only_where_the_recipe_says_so()
    {
        var result = await RunAsync([Reading("a", 9), Reading("b", 9) with { StopOnFail = true }, Reading("c", 1.5)]);
        Assert.That(
            (result.Verdict, result.NotRun.Single(), result.Violations[0].Message),
            Is.EqualTo((Verdict.Fail, "c", "Volts is 9 V; 1 to 2 V required, §1"))
        );
    }

    [Test]
    public async Task A_bench_error_outweighs_a_failure() =>
        Assert.That(
            (await RunAsync([Reading("a", 9), Plan("b", _ => throw new BenchException("gone"))])).Verdict,
            Is.EqualTo(Verdict.Error)
        );

    [Test]
    public async Task A_failure_is_not_retried_unless_asked_and_every_attempt_is_kept()
    {
        Assert.That((await RunAsync([Reading("read", 9, 1.5) with { Retries = 1 }])).Verdict, Is.EqualTo(Verdict.Fail));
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
        Assert.That((await RunAsync([Switch("outer"), group])).Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(
            log,
            Is.EqualTo(new[] { "outer on", "inner on", "inner off", "inner on", "inner off", "outer off" })
        );
    }

    [Test]
    public async Task A_step_that_ignores_its_time_out_is_left_behind_and_power_goes_off()
    {
        var result = await RunAsync([
            Switch("power"),
            Plan("stuck", _ => new TaskCompletionSource().Task) with
            {
                Timeout = TimeSpan.FromMilliseconds(50),
            },
        ]);
        Assert.That(
            (result.Errors.Single(), log[^1]),
            Is.EqualTo(("stuck: did not finish within 0.05 s", "power off"))
        );
    }

    [Test]
    public async Task Waiting_for_a_person_does_not_use_up_the_time_out()
    {
        var slow = Plan(
            "ask",
            async step =>
                step.Set(
                    "v",
                    await step.WaitForPersonAsync(async cancel =>
                    {
                        await Task.Delay(1200, cancel);
                        return 1.5;
                    })
                ),
            Volts
        );
        Assert.That(
            (await RunAsync([slow with { Timeout = TimeSpan.FromMilliseconds(800) }])).Verdict,
            Is.EqualTo(Verdict.Pass)
        );
    }

    [Test]
    public async Task Each_clean_up_runs_whatever_became_of_the_one_before()
    {
        var broken = new RunListener(
            _ => throw new IOException("closed pipe"),
            _ => throw new IOException("closed pipe")
        );
        var result = await RunAsync(
            [
                Switch("a"),
                Switch("b", _ => throw new BenchException("refused")),
                Switch("c", _ => new TaskCompletionSource().Task),
                Reading("read", 1.5),
            ],
            broken
        );
        Assert.That(result.Errors, Is.EqualTo(new[] { "c off: did not finish within 0.7 s", "b off: refused" }));
        Assert.That((result.Verdict, log[^1]), Is.EqualTo((Verdict.Error, "a off")));
    }

    [Test]
    public async Task An_abort_is_not_retried_and_undoes_a_half_done_step()
    {
        using var abort = new CancellationTokenSource();
        var halfway = Plan("set-up", async step =>
        {
            step.Defer("off", _ => Task.Run(() => log.Add("off"), CancellationToken.None));
            await abort.CancelAsync();
            await Task.Delay(Timeout.Infinite, step.Cancel);
        });
        var result = await RunAsync([halfway with { Retries = 3 }], abort: abort.Token);
        Assert.That((result.Verdict, log.Single(), result.Attempts.Count), Is.EqualTo((Verdict.Aborted, "off", 2)));
    }
}
