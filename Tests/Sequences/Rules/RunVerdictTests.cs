namespace TestStation.Sequences.Tests;

/// <summary>The recipe demands the steps <c>power</c> and <c>optics</c>, and every value is held to 3 to 5.</summary>
public class RunVerdictTests
{
    private const double Good = 4;
    private const double Bad = 6;

    private static readonly Attempt Power = Step("power", Value("current", Good));
    private static readonly Attempt Optics = Step("optics", Value("luminance", Good));
    private static readonly Attempt BadPower = Step("power", Value("current", Bad));

    [Test]
    public void A_run_passes_when_every_step_ran_and_every_limit_held()
    {
        var run = Run(Power, Optics);

        Assert.That(run.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(run.Cause, Is.Null);
    }

    [Test]
    public void One_broken_limit_fails_it()
    {
        var run = Run(Power, Step("optics", Value("contrast", Good), Value("luminance", Bad)));

        Assert.That((run.Verdict, run.Cause?.Code), Is.EqualTo((Verdict.Fail, "measurement.out-of-limits")));
    }

    [TestCase(false, Verdict.Fail)]
    [TestCase(true, Verdict.Review)]
    public void The_grade_counts_although_every_limit_held(bool doubtful, Verdict verdict) =>
        Assert.That((Run(Power, Optics) with { Grade = GradeWithSpot(doubtful) }).Verdict, Is.EqualTo(verdict));

    [Test]
    public void A_doubt_does_not_soften_a_fault()
    {
        var run = Run(BadPower, Optics) with { Grade = GradeWithSpot(doubtful: true) };

        Assert.That(run.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(run.Violations.Select(violation => violation.Rule), Is.EqualTo(["current", "spot.size"]));
    }

    [TestCase(Verdict.Error)]
    [TestCase(Verdict.Aborted)]
    public void A_step_that_did_not_finish_ends_the_run_so_and_its_faults_are_kept(Verdict ending)
    {
        var unfinished = Optics with { Verdict = ending };

        Assert.That(Run(Power, unfinished).Verdict, Is.EqualTo(ending));
        Assert.That(Run(Power, unfinished).BenchErrors.Single().Code, Is.EqualTo("run.step-error"));
        Assert.That(Run(BadPower, unfinished).Verdict, Is.EqualTo(ending));
        Assert.That(Run(BadPower, unfinished).Violations.Single().Rule, Is.EqualTo("current"));
    }

    [Test]
    public void A_clean_up_that_goes_wrong_is_an_error()
    {
        var cleanUp = Step("power-off") with { IsCleanUp = true, Verdict = Verdict.Error };

        AssertError(Run(Power, Optics, cleanUp), "run.step-error");
    }

    [Test]
    public void A_step_that_did_not_run_is_an_error()
    {
        AssertError(Run(Power), "run.did-not-run");
        AssertError(Run(Power, Optics with { IsCleanUp = true }), "run.did-not-run");
        AssertError(Run(Power, Optics with { Superseded = true }), "run.did-not-run");
    }

    [Test]
    public void Only_a_proven_fault_excuses_a_step()
    {
        Assert.That(Run(BadPower).Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That((Run(Power) with { Grade = GradeWithSpot(doubtful: false) }).Verdict, Is.EqualTo(Verdict.Fail));
        AssertError(Run(Power) with { Grade = GradeWithSpot(doubtful: true) }, "run.did-not-run");
    }

    [TestCase(Good)]
    [TestCase(Bad)]
    public void A_missing_value_or_a_live_output_is_an_error_whatever_else_was_measured(double current)
    {
        var power = Step("power", Value("current", current));

        AssertError(Run(power, Step("optics", Value("luminance", null))), "run.no-usable-value");
        AssertError(Run(power, Optics) with { OutputsOff = false }, "run.outputs-not-off");
    }

    [Test]
    public void A_run_must_hold_something_to_a_limit()
    {
        var unlimited = Step("power", Value("current", Good) with { Low = null, High = null });

        AssertError(Run() with { Required = [] }, "run.no-limit");
        AssertError(Run(unlimited, Step("optics")), "run.no-limit");
        Assert.That(Run(unlimited, Optics).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [TestCase(Verdict.Fail)]
    [TestCase(Verdict.Error)]
    [TestCase(Verdict.Aborted)]
    public void An_attempt_that_a_retry_superseded_does_not_count(Verdict first)
    {
        var superseded = BadPower with { Verdict = first, Superseded = true };

        Assert.That(Run(superseded, Power, Optics).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void A_limit_is_one_fault_for_each_step_that_broke_it()
    {
        var twoFaults = Step("optics", Value("current", Bad), Value("luminance", Bad));

        Assert.That(Run(BadPower, BadPower, Optics).Violations, Has.Count.EqualTo(1));
        Assert.That(Run(Power, BadPower, Optics).Violations, Has.Count.EqualTo(1));
        Assert.That(Run(BadPower, twoFaults).Violations, Has.Count.EqualTo(3));
    }

    [TestCase("luminance", Verdict.Error, null, 0)]
    [TestCase("uniformity", Verdict.Error, null, 0)]
    [TestCase("contrast", Verdict.Error, null, 1)]
    [TestCase("luminance", Verdict.Error, "flat-field", 1)]
    [TestCase("luminance", Verdict.Fail, null, 1)]
    [TestCase("uniformity", Verdict.Aborted, null, 1)]
    public void Only_brightness_that_was_blamed_on_an_uncalibrated_camera_is_no_fault(
        string name,
        Verdict ending,
        string? calibration,
        int faults
    )
    {
        var optics = Step("optics", Value(name, Bad)) with { Verdict = ending };

        Assert.That((Run(Power, optics) with { Calibration = calibration }).Violations, Has.Count.EqualTo(faults));
    }

    [Test]
    public void Proven_faults_come_first_and_among_them_the_major_ones()
    {
        var finding = Message.Verbatim("seen");
        Violation[] violations =
        [
            new(Severity.Major, "doubt", finding) { Doubtful = true },
            new(Severity.Minor, "minor", finding),
            new(Severity.Major, "major", finding),
        ];

        var run = Run(Power, Optics) with { Grade = new Grade([], violations) };

        Assert.That(run.Violations.Select(violation => violation.Rule), Is.EqualTo(["major", "minor", "doubt"]));
    }

    private static void AssertError(RunResult run, string code) =>
        Assert.That((run.Verdict, run.Cause?.Code), Is.EqualTo((Verdict.Error, code)));

    private static RunResult Run(params Attempt[] attempts) =>
        new(["power", "optics"], attempts, new Grade([], [])) { OutputsOff = true };

    /// <summary>It says that it passed, so that the run must judge the values for itself.</summary>
    private static Attempt Step(string name, params Measurement[] measurements) =>
        new(name, 1, DateTimeOffset.UnixEpoch, TimeSpan.Zero, Verdict.Pass, Cause: null)
        {
            Measurements = measurements,
        };

    private static Measurement Value(string name, double? value) =>
        new(name, Message.Verbatim(name), value, "", Low: 3, High: 5, Severity.Minor, Basis: null);

    private static Grade GradeWithSpot(bool doubtful) =>
        new([], [new Violation(Severity.Minor, "spot.size", Message.Verbatim("A spot")) { Doubtful = doubtful }]);
}
