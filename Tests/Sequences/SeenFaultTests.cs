using TestStation.Sequencer;
using static TestStation.Sequences.Tests.ScriptedRun;

namespace TestStation.Sequences.Tests;

/// <summary>Within one run, no retry, error or stop loses what an attempt found.</summary>
public class SeenFaultTests
{
    [TestCase(Good)]
    [TestCase(Bad)]
    public async Task A_retry_after_a_bench_error_keeps_a_failure_once(double second)
    {
        using var run = new ScriptedRun();

        var result = await run.RunAsync(
            Group("both", run.Reading("leak", Bad, second), run.Reading("aux", double.NaN, Good))
        );

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(result.Violations.Single().Rule, Is.EqualTo("leak"));
        Assert.That(result.Measurements.Count(taken => taken.Verdict == Verdict.Fail), Is.EqualTo(1));
    }

    [Test]
    public async Task A_failure_in_the_very_attempt_that_broke_outlasts_its_retry_and_stops_the_sequence()
    {
        using var run = new ScriptedRun();
        static void FailThenBreak(StepContext step)
        {
            step.Set("leak", Bad);
            Break();
        }

        var leak = run.Step("leak", FailThenBreak, step => step.Set("leak", Good));

        var result = await run.RunAsync(leak with { Retries = 1, StopOnFail = true }, run.Reading("next", Good));

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(result.Attempts[0].Cause?.English, Is.EqualTo("gone"));
        Assert.That(result.NotRun.Single(), Is.EqualTo("next"));
    }

    [Test]
    public async Task A_defect_that_two_attempts_saw_is_listed_once_at_its_worst()
    {
        using var run = new ScriptedRun();
        var smaller = LargeSpot with { XMm = 5.02, LengthMm = 0.2, WidthMm = 0.2 };

        var result = await run.RunAsync(
            Group("both", run.Look("look", [LargeSpot], [smaller]), run.Reading("aux", double.NaN, Good))
        );

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(result.Grade.Defects.Single().Defect, Is.EqualTo(LargeSpot));
    }

    [Test]
    public async Task A_retry_that_the_recipe_allows_excuses_a_fault_and_keeps_it_on_record()
    {
        using var run = new ScriptedRun();

        var result = await run.RunAsync(run.Look("look", [LargeSpot], []) with { Retries = 1, RetryOnFail = true });

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(result.RetriedFaults.Single().Rule, Is.EqualTo("spot.size"));
        Assert.That(result.RetriedFaults.Single().Defects, Is.Empty);
    }

    [Test]
    public async Task No_retry_excuses_a_doubt()
    {
        using var run = new ScriptedRun();
        var look = run.Look("look", [LargeSpot, BorderlineSpot], []);

        var result = await run.RunAsync(look with { Retries = 1, RetryOnFail = true });

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Review));
        Assert.That(result.Grade.Defects.Single().Defect, Is.EqualTo(BorderlineSpot));
    }

    [Test]
    public async Task A_retry_that_is_stopped_excuses_nothing()
    {
        using var run = new ScriptedRun();
        var leak = run.Step("leak", step => step.Set("leak", Bad), run.Abort);

        var result = await run.RunAsync(leak with { Retries = 1, RetryOnFail = true });

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Aborted));
        Assert.That(result.Violations.Single().Rule, Is.EqualTo("leak"));
        Assert.That(result.RetriedFaults, Is.Empty);
    }

    [Test]
    public async Task A_step_cannot_take_a_failing_value_back()
    {
        using var run = new ScriptedRun();
        static void FailThenPass(StepContext step)
        {
            step.Set("leak", Bad);
            step.Set("leak", Good);
        }

        var result = await run.RunAsync(run.Step("leak", FailThenPass));

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public async Task Findings_that_cannot_be_stored_end_the_run_in_error_and_stay_in_it()
    {
        using var run = new ScriptedRun { IsDiskFull = true };

        var result = await run.RunAsync(run.Reading("leak", Bad, Good) with { Retries = 2 }, run.Reading("next", Good));

        Assert.That(result.BenchErrors.Single().English, Does.Contain("could not be stored: disk full"));
        Assert.That(result.Violations.Single().Rule, Is.EqualTo("leak"));
        Assert.That(result.Attempts, Has.Count.EqualTo(1));
    }

    [Test]
    public async Task Whatever_happens_each_fault_is_stored_before_it_is_shown_and_is_in_the_result()
    {
        for (var seed = 0; seed < 2000; seed++)
        {
            using var run = new ScriptedRun();
            var history = new RandomHistory(run, new Random(seed));
            var shownEarly = false;
            run.Listener = new RunListener(Ended: _ => shownEarly |= !history.IsAllIn(run.Stored.LastOrDefault()));

            var result = await run.RunAsync(history.NewSequence(depth: 2));

            var because = $"seed {seed}";
            Assert.That(shownEarly, Is.False, because);
            Assert.That(history.IsAllIn(result), Is.True, because);
            Assert.That(ProvenIn(result), Is.SubsetOf(history.Proven), because);
            Assert.That(result.Grade.Defects, Has.Count.AtMost(2), because);
            Assert.That(run.Stored.Select(soFar => soFar.Verdict), Is.All.EqualTo(Verdict.Aborted), because);
            Assert.That(run.Stored.Count > 0, Is.EqualTo(history.Proven.Count > 0 || history.HasDoubt), because);
            Assert.That(history.RetriesOnFail || result.RetriedFaults.Count == 0, Is.True, because);
        }
    }

    private static HashSet<string> ProvenIn(RunResult result) =>
        [.. result.Violations.Concat(result.RetriedFaults).Where(found => !found.Doubtful).Select(found => found.Rule)];

    /// <summary>Random steps in random groups, which note for themselves what they have shown the engine.</summary>
    private sealed class RandomHistory(ScriptedRun run, Random random)
    {
        private const string Camera = "step-2";
        private int count;

        public HashSet<string> Proven { get; } = [];

        public bool HasDoubt { get; private set; }

        public bool RetriesOnFail { get; private set; }

        public bool IsAllIn(RunResult? result)
        {
            if (result is null)
            {
                return Proven.Count == 0 && !HasDoubt;
            }

            var keepsDoubt = result.Grade.Defects.Any(graded => graded.Defect == BorderlineSpot);
            return Proven.IsSubsetOf(ProvenIn(result)) && (!HasDoubt || (keepsDoubt && result.Violations.Count > 0));
        }

        public StepPlan[] NewSequence(int depth) =>
            [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => NewPlan(depth))];

        private bool OneIn(int cases) => random.Next(cases) == 0;

        private StepPlan NewPlan(int depth)
        {
            var name = $"step-{++count}";
            var isGroup = depth > 0 && OneIn(3);
            var plan = isGroup ? Group(name, NewSequence(depth - 1)) : run.Step(name, step => Attempt(name, step));
            var retryOnFail = OneIn(4);
            RetriesOnFail |= retryOnFail;
            return plan with { Retries = random.Next(3), RetryOnFail = retryOnFail, StopOnFail = OneIn(4) };
        }

        private void Attempt(string name, StepContext step)
        {
            MaybeEnd(step);
            var value = random.GetItems([Good, Good, Good, Good, Bad, double.NaN], 1)[0];
            step.Set(name, value);
            if (value == Bad)
            {
                Proven.Add(name);
            }

            if (name == Camera)
            {
                Look(step);
            }

            MaybeEnd(step);
        }

        private void Look(StepContext step)
        {
            Defect[] defects = [.. new[] { LargeSpot, BorderlineSpot }.Where(_ => OneIn(3))];
            step.SetDefects(defects);
            HasDoubt |= defects.Contains(BorderlineSpot);
            if (defects.Contains(LargeSpot))
            {
                Proven.Add("spot.size");
            }
        }

        private void MaybeEnd(StepContext step)
        {
            if (OneIn(8))
            {
                Break();
            }

            if (OneIn(30))
            {
                run.Abort(step);
            }
        }
    }
}
