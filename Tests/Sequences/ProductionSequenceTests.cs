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
        var recipe = Parts.Recipe(part);
        using var rig = new SimulatedRig(recipe);

        var result = await rig.TestAsync();

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), result.Cause?.English);
        Assert.That(result.Grade.Defects, Is.Empty);
        Assert.That(result.Cautions, Is.Empty);
        var notInProduction = RecipeAudit.Of(recipe with { Audit = [] }).NotMeasured;
        Assert.That(
            result.Measurements.Select(measurement => measurement.Name),
            Is.SupersetOf(recipe.Limits.Keys.Except(notInProduction))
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

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail), result.Cause?.English);
        Assert.That(
            result.Violations.Select(violation => (violation.Rule, violation.Severity)),
            Is.EqualTo(new[] { (rule, severity) })
        );
    }

    [TestCaseSource(typeof(Parts), nameof(Parts.All))]
    public async Task Simulated_dust_passes_and_covering_dust_goes_to_review(string part)
    {
        using var rig = new SimulatedRig(Parts.Recipe(part), Fault.Dust);

        var dusty = await rig.TestAsync();
        rig.Simulator.Load(seed: 3, Fault.CoveringDust);
        var covered = await rig.TestAsync();

        Assert.That(dusty.Verdict, Is.EqualTo(Verdict.Pass), dusty.Cause?.English);
        Assert.That(dusty.Grade.Defects.Single().Defect.Kind, Is.EqualTo(DefectKind.Dust));
        Assert.That(covered.Verdict, Is.EqualTo(Verdict.Review));
        Assert.That(covered.Violations.Single().Rule, Is.EqualTo(DustAdvice.Rule));
    }

    [TestCase(Fault.MeterTimeout, "did not answer 'READ?'")]
    [TestCase(Fault.MeterOverload, "overloaded")]
    [TestCase(Fault.CameraStale, "drops buffered frames")]
    public async Task A_bad_bench_is_an_error_and_the_next_run_works(Fault fault, string cause)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), fault);

        var result = await rig.TestAsync();

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Error));
        Assert.That(result.Violations, Is.Empty);
        Assert.That(result.BenchErrors.Single().English, Does.Contain(cause));
        Assert.That(result.WireLog, Does.Contain("supply > OUTP 0, (@1)"));

        rig.Simulator.Load(8);
        var next = await rig.TestAsync();

        Assert.That(next.Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public async Task Protection_comes_before_power_and_power_goes_down_in_reverse()
    {
        using var rig = new SimulatedRig(Parts.SmallTouch());

        await rig.TestAsync();

        var sent = CommandsSent(rig.Rig.Bench);
        var firstOn = sent.FindIndex(command => command.StartsWith("OUTP 1", StringComparison.Ordinal));
        string[] protection =
        [
            "VOLT:PROT 2.2, (@1)",
            "CURR 0.15, (@1)",
            "VOLT:PROT 3.6, (@2)",
            "CURR 0.2, (@2)",
            "VOLT:PROT 3.3, (@3)",
            ":SOUR:CURR:VLIM 23",
        ];
        Assert.That(sent[..firstOn], Is.SupersetOf(protection));

        var switching = sent[firstOn..].Where(command => command.StartsWith("OUTP ", StringComparison.Ordinal));
        Assert.That(
            switching.Take(6),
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
        var allButLast = StepPlan.Leaves(rig.Rig.Recipe.Sequence).Select(step => step.Name).SkipLast(1);
        foreach (var name in allButLast)
        {
            using var abort = new CancellationTokenSource();

            var result = await rig.TestAsync(listener: AbortDuring(name, abort), abort: abort.Token);

            Assert.That(result.Verdict, Is.EqualTo(Verdict.Aborted), name);
            Assert.That(result.OutputsOff, Is.True, name);
        }
    }

    [Test]
    public async Task A_plain_query_step_is_held_to_its_limits()
    {
        var recipe = Parts.With(
            """
            extraSteps:
              - { after: init, step: query, name: vci-loaded, instrument: supply, send: "MEAS:VOLT? (@2)", unit: V, limit: { max: 3200 mV, source: ours }, stopOnFail: true }
            """
        );
        using var rig = new SimulatedRig(recipe);

        var result = await rig.TestAsync();

        Assert.That(
            result.Violations.Single().Finding.English,
            Does.Match(@"^vci-loaded is 3\.(3|299|301) V; at most 3\.2 V required, ours$")
        );
    }

    [Test]
    public async Task A_meter_on_the_wrong_rail_is_the_benchs_fault()
    {
        static BenchSettings Miswire(BenchSettings settings) =>
            settings with
            {
                Rails = new(settings.Rails) { ["VCI"] = new RailWiring(2, "touchMultimeter") },
            };
        using var rig = new SimulatedRig(Parts.SmallTouch(), rewire: Miswire);

        var result = await rig.TestAsync();

        Assert.That(result.BenchErrors.Single().English, Does.Contain("check the meter's leads and fuse"));
    }

    [Test]
    public async Task A_simulated_instrument_cannot_pass_for_a_real_one()
    {
        using var rig = new SimulatedRig(Parts.Recipe(), rewire: settings => settings with { Simulated = false });

        var result = await rig.TestAsync();

        Assert.That(result.BenchErrors.Single().English, Does.Contain("is simulated"));
    }

    [Test]
    public async Task What_the_operator_reports_is_graded_and_dust_is_wiped_and_looked_at_again()
    {
        using var rig = new SimulatedRig(Parts.Recipe(), Fault.CoveringDust);

        var unwiped = await rig.TestAsync();

        Assert.That(unwiped.Verdict, Is.EqualTo(Verdict.Review));
        Assert.That(unwiped.Grade.Defects.Count(graded => graded.Defect.Kind == DefectKind.Dust), Is.EqualTo(2));

        var wiped = await rig.TestAsync(plain => plain with { Operator = new FussyOperator(rig.Simulator) });

        Assert.That(
            wiped.Violations.Select(violation => violation.Rule),
            Is.EqualTo(new[] { "outline", "corner-chip" })
        );
        Assert.That(wiped.Grade.Defects.Single().Defect.Kind, Is.EqualTo(DefectKind.CornerChip));
        Assert.That(wiped.Remarks.Select(remark => remark.English), Has.Some.Contains("wiped and inspected again"));
    }

    [Test]
    public async Task A_missing_or_expired_calibration_is_flagged_and_never_blamed_on_the_module()
    {
        using var rig = new SimulatedRig(Parts.Recipe());
        var strict = Parts.With("limits: { uniformity: { min: 90 % } }");

        var without = await rig.TestAsync(plain => plain with { Calibration = null });

        Assert.That(without.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(without.Cautions.Single().English, Does.Contain("there is none"));

        var shaded = await rig.TestAsync(plain => plain with { Calibration = null, Recipe = strict });

        Assert.That(shaded.BenchErrors.Single().English, Does.Contain("lens's shading may be to blame"));
        Assert.That(shaded.Violations, Is.Empty);

        rig.Rig.Calibration!.Info = new CalibrationInfo(DateTimeOffset.UtcNow.AddDays(-31))
        {
            Simulated = true,
            Meter = new MeterTie(Parts.Small, 5000),
        };
        var expired = await rig.TestAsync(plain => plain with { Recipe = strict });

        Assert.That(expired.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(
            expired.Cautions.Select(caution => caution.English),
            Has.Some.Contains("expired").And.Some.Contains("below the colour meter")
        );
    }

    [TestCase(0.631, 0.339, 0.320, 0.607, 0.151, 0.045, 69.6)]
    [TestCase(0.5708, 0.3370, 0.3197, 0.5652, 0.1522, 0.0816, 50.5)]
    public void Typical_primaries_give_the_datasheets_gamut(
        double redX,
        double redY,
        double greenX,
        double greenY,
        double blueX,
        double blueY,
        double percent
    )
    {
        var red = new Light(1, redX, redY);
        var green = new Light(1, greenX, greenY);
        var blue = new Light(1, blueX, blueY);

        Assert.That(PhotometryStep.GamutPercent(red, green, blue), Is.EqualTo(percent).Within(0.05));
    }

    private static List<string> CommandsSent(Bench bench) =>
        bench
            .Log.ToString()
            .Split('\n')
            .Where(line => line.Contains(" > "))
            .Select(line => line.Split(" > ", 2)[1])
            .ToList();

    /// <summary>Aborts just after the step has begun, or as it ends if it is quicker than that.</summary>
    private static RunListener AbortDuring(string name, CancellationTokenSource abort) =>
        new(
            Started: step =>
            {
                if (step == name)
                {
                    abort.CancelAfter(3);
                }
            },
            Ended: attempt =>
            {
                if (attempt.Step == name)
                {
                    abort.Cancel();
                }
            }
        );

    /// <summary>
    /// It is a plain <see cref="IOperator"/>, so the test also covers one that is spoken to in English.
    /// </summary>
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

        public Task<IReadOnlyList<Defect>> EnterDefectsAsync(IReadOnlyList<DefectKind> kinds, CancellationToken cancel)
        {
            var chip = new Defect(DefectKind.CornerChip, -2, -2, 1, 0.5) { DepthMm = 0.6 };
            return Task.FromResult<IReadOnlyList<Defect>>([chip]);
        }
    }
}
