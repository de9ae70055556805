using TestStation.Devices;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

[Parallelizable(ParallelScope.Children)]
public class ProductionSequenceTests
{
    [TestCaseSource(typeof(Parts), nameof(Parts.All))]
    public async Task A_good_module_passes_with_every_limit_of_the_sequence_measured(string part)
    {
        using var rig = new SimulatedRig(Parts.Recipe(part));
        var result = await rig.TestAsync();
        Assert.That(
            (result.Verdict, result.Grade.Defects.Count, result.Warnings.Count()),
            Is.EqualTo((Verdict.Pass, 0, 0)),
            result.Reason
        );
        Assert.That(
            result.Measurements.Select(measurement => measurement.Name),
            Is.SupersetOf(
                rig.Rig.Recipe.Limits.Keys.Except(RecipeAudit.Of(rig.Rig.Recipe with { Audit = [] }).NotMeasured)
            )
        );
    }

    [TestCase(Fault.HighCurrent, "supply-current", Severity.Major)]
    [TestCase(Fault.Short, "VCI-short", Severity.Major)]
    [TestCase(Fault.BacklightOpen, "backlight-open", Severity.Major)]
    [TestCase(Fault.LedShort, "backlight-voltage", Severity.Major)]
    [TestCase(Fault.DimBacklight, "luminance", Severity.Minor)]
    [TestCase(Fault.WrongId, "controller-id", Severity.Major)]
    [TestCase(Fault.NoDisplay, "no-display", Severity.Major)]
    [TestCase(Fault.MissingLine, "missing-line", Severity.Major)]
    [TestCase(Fault.LargeSpot, "spot.size", Severity.Minor)]
    [TestCase(Fault.CloseSpots, "spot.spacing", Severity.Minor)]
    [TestCase(Fault.TouchDead, "touch-points", Severity.Major)]
    public async Task A_bad_module_fails_for_its_own_reason(Fault fault, string rule, Severity severity)
    {
        using var rig = new SimulatedRig(Parts.SmallTouch(), fault);
        var result = await rig.TestAsync();
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail), result.Reason);
        Assert.That(
            result.Violations.Select(violation => (violation.Rule, violation.Severity)),
            Is.EqualTo(new[] { (rule, severity) })
        );
    }

    [TestCase(Fault.MeterTimeout, "did not answer 'READ?'")]
    [TestCase(Fault.MeterOverload, "overloaded")]
    [TestCase(Fault.CameraStale, "drops buffered frames")]
    public async Task A_bad_bench_is_an_error_and_the_next_run_works(Fault fault, string cause)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), fault);
        var result = await rig.TestAsync();
        Assert.That((result.Verdict, result.Violations.Count), Is.EqualTo((Verdict.Error, 0)));
        Assert.That(result.Errors.Single(), Does.Contain(cause));
        Assert.That(result.WireLog, Does.Contain("supply > OUTP 0, (@1)"));
        rig.Simulator.Load(8);
        Assert.That((await rig.TestAsync()).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public async Task Protection_comes_before_power_and_power_goes_down_in_reverse()
    {
        using var rig = new SimulatedRig(Parts.SmallTouch());
        await rig.TestAsync();
        var sent = rig
            .Rig.Bench.Log.ToString()
            .Split('\n')
            .Where(line => line.Contains(" > "))
            .Select(line => line[(line.IndexOf(" > ", StringComparison.Ordinal) + 3)..])
            .ToList();
        var firstOn = sent.FindIndex(command => command.StartsWith("OUTP 1", StringComparison.Ordinal));
        Assert.That(
            sent[..firstOn],
            Is.SupersetOf(
                new[]
                {
                    "VOLT:PROT 2.2, (@1)",
                    "CURR 0.15, (@1)",
                    "VOLT:PROT 3.6, (@2)",
                    "CURR 0.2, (@2)",
                    "VOLT:PROT 3.3, (@3)",
                    ":SOUR:CURR:VLIM 23",
                }
            )
        );
        Assert.That(
            sent[firstOn..].Where(command => command.StartsWith("OUTP ", StringComparison.Ordinal)).Take(6),
            Is.EqualTo(
                new[] { "OUTP 1, (@1)", "OUTP 1, (@2)", "OUTP 1, (@3)", "OUTP 0, (@3)", "OUTP 0, (@2)", "OUTP 0, (@1)" }
            )
        );
    }

    [Test]
    public async Task A_short_keeps_the_later_rails_and_the_backlight_off()
    {
        using var rig = new SimulatedRig(Parts.SmallTouch(), Fault.Short);
        await rig.TestAsync();
        Assert.That(
            rig.Rig.Bench.Log.ToString(),
            Does.Contain("OUTP 1, (@2)").And.Not.Contain("OUTP 1, (@3)").And.Not.Contain(":OUTP ON")
        );
    }

    [Test]
    public async Task An_abort_at_any_step_leaves_everything_off()
    {
        using var rig = new SimulatedRig(Parts.SmallTouch());
        foreach (var name in StepPlan.Leaves(rig.Rig.Recipe.Sequence).Select(step => step.Name).SkipLast(1))
        {
            using var abort = new CancellationTokenSource();
            void When(bool now, Action act) => (now ? act : null)?.Invoke();
            var listener = new RunListener(
                step => When(step == name, () => abort.CancelAfter(3)),
                attempt => When(attempt.Step == name, abort.Cancel)
            );
            var result = await rig.TestAsync(listener: listener, abort: abort.Token);
            Assert.That((result.Verdict, result.OutputsOff), Is.EqualTo((Verdict.Aborted, true)), name);
        }
    }

    [Test]
    public async Task A_plain_query_step_is_held_to_its_limits()
    {
        using var rig = new SimulatedRig(
            Parts.With(
                """
                extraSteps:
                  - { after: init, step: query, name: vci-loaded, instrument: supply, send: "MEAS:VOLT? (@2)", unit: V, limit: { max: 3200 mV, source: ours }, stopOnFail: true }
                """
            )
        );
        Assert.That(
            (await rig.TestAsync()).Violations.Single().Message,
            Does.Match(@"^vci-loaded is 3\.(3|299|301) V; at most 3\.2 V required, ours$")
        );
    }

    [Test]
    public async Task A_meter_on_the_wrong_rail_is_the_benchs_fault()
    {
        using var rig = new SimulatedRig(Parts.SmallTouch(), rewire: settings =>
            settings with
            {
                Rails = new(settings.Rails) { ["VCI"] = new RailWiring(2, "touchMultimeter") },
            }
        );
        Assert.That((await rig.TestAsync()).Errors.Single(), Does.Contain("check the meter's leads and fuse"));
    }

    [Test]
    public async Task A_simulated_instrument_cannot_pass_for_a_real_one()
    {
        using var rig = new SimulatedRig(Parts.Recipe(), rewire: settings => settings with { Simulated = false });
        Assert.That((await rig.TestAsync()).Errors.Single(), Does.Contain("is simulated"));
    }

    [Test]
    public async Task What_the_operator_reports_is_graded_and_dust_is_wiped_and_looked_at_again()
    {
        using var rig = new SimulatedRig(Parts.Recipe(), Fault.Dust);
        var unwiped = await rig.TestAsync();
        Assert.That(
            (unwiped.Verdict, unwiped.Grade.Defects.Count(graded => graded.Defect.Kind == DefectKind.Dust)),
            Is.EqualTo((Verdict.Pass, 2))
        );
        var result = await rig.TestAsync(plain => plain with { Operator = new FussyOperator(rig.Simulator) });
        Assert.That(
            result.Violations.Select(violation => violation.Rule),
            Is.EqualTo(new[] { "outline", "corner-chip" })
        );
        Assert.That(result.Grade.Defects.Single().Defect.Kind, Is.EqualTo(DefectKind.CornerChip));
        Assert.That(result.Notes, Has.Some.Contains("wiped and inspected again"));
    }

    [Test]
    public async Task A_missing_or_expired_calibration_is_flagged_and_never_blamed_on_the_module()
    {
        using var rig = new SimulatedRig(Parts.Recipe());
        var without = await rig.TestAsync(plain => plain with { Calibration = null });
        Assert.That(
            (without.Verdict, without.Warnings.Single().Contains("there is none")),
            Is.EqualTo((Verdict.Pass, true))
        );
        var strict = Parts.With("limits: { uniformity: { min: 90 % } }");
        Assert.That(
            (await rig.TestAsync(plain => plain with { Calibration = null, Recipe = strict })).Errors.Single(),
            Does.Contain("lens's shading may be to blame")
        );
        rig.Rig.Calibration!.Info = new CalibrationInfo(DateTimeOffset.UtcNow.AddDays(-31))
        {
            Simulated = true,
            Meter = new MeterTie(Parts.Small, 5000),
        };
        var expired = await rig.TestAsync(plain => plain with { Recipe = strict });
        Assert.That(expired.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(expired.Warnings, Has.Some.Contains("expired").And.Some.Contains("below the colour meter"));
    }

    [TestCase(0.631, 0.339, 0.320, 0.607, 0.151, 0.045, 69.6)]
    [TestCase(0.5708, 0.3370, 0.3197, 0.5652, 0.1522, 0.0816, 50.5)]
    public void Typical_primaries_give_the_datasheets_gamut(
        double rx,
        double ry,
        double gx,
        double gy,
        double bx,
        double by,
        double percent
    ) =>
        Assert.That(
            PhotometryStep.GamutPercent(new Light(1, rx, ry), new Light(1, gx, gy), new Light(1, bx, by)),
            Is.EqualTo(percent).Within(0.05)
        );

    private sealed class FussyOperator(SimulatedBench bench) : IOperator
    {
        public void Tell(string instruction) => TestContext.Out.WriteLine(instruction);

        public Task<bool> AskAsync(string question, CancellationToken cancel) =>
            Task.FromResult(!question.Contains("outline"));

        public Task<bool> WipeAsync(string reason, CancellationToken cancel)
        {
            bench.Wipe();
            return Task.FromResult(true);
        }

        public Task<IReadOnlyList<Defect>> EnterDefectsAsync(
            IReadOnlyList<DefectKind> kinds,
            CancellationToken cancel
        ) =>
            Task.FromResult<IReadOnlyList<Defect>>([
                new Defect(DefectKind.CornerChip, -2, -2, 1, 0.5) { DepthMm = 0.6 },
            ]);
    }
}
