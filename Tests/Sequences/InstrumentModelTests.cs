using TestStation.Devices;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

[Parallelizable(ParallelScope.Children)]
public class InstrumentModelTests
{
    private static double Value(RunResult result, string name) =>
        result.Measurements.Single(measurement => measurement.Name == name).Value!.Value;

    [TestCase("DP832 34465A 2400 CA-310")]
    [TestCase("SPD3303X 34461A 2450 BM-7A")]
    [TestCase("HMP4040 supply-channel SR-3")]
    [TestCase("E36312A supply-channel CA-410")]
    public async Task Each_model_in_its_role_passes_a_good_module_and_catches_a_short_and_an_open_backlight(
        string models
    )
    {
        using var rig = new SimulatedRig(
            Parts.Recipe(),
            models: models.Split(' ').Aggregate(new BenchModels(), (chosen, name) => chosen.With(name))
        );
        var good = await rig.TestAsync();
        Assert.That(good.Verdict, Is.EqualTo(Verdict.Pass), good.Reason);
        Assert.That(
            new[]
            {
                Value(good, "supply-current"),
                Value(good, "backlight-voltage"),
                Value(good, "luminance"),
                Value(good, "contrast"),
                Value(good, "green-y"),
            },
            Is.EqualTo(new[] { 6, 3.2, 260, 250, 0.565 }).Within(15).Percent
        );
        Assert.That(
            good.Notes.Any(note => note.Contains("no over-voltage protection")),
            Is.EqualTo(models.Contains("SPD"))
        );
        foreach (var (fault, rule) in new[] { (Fault.Short, "VCI-short"), (Fault.BacklightOpen, "backlight-open") })
        {
            rig.Simulator.Load(1, fault);
            var bad = await rig.TestAsync();
            Assert.That(
                (bad.Verdict, string.Concat(bad.Violations.Select(violation => violation.Rule))),
                Is.EqualTo((Verdict.Fail, rule)),
                bad.Reason
            );
        }
    }

    [TestCase("DP832", Roles.Supply, "VOLT 1, (@1)")]
    [TestCase("SPD3303X", Roles.Supply, "VOLT:PROT 3")]
    [TestCase("HMP4040", Roles.Supply, "OUTP 1, (@1)")]
    [TestCase("2400", Roles.Backlight, ":SOUR:CURR:VLIM 4")]
    [TestCase("2450", Roles.Backlight, ":SENS:VOLT:PROT 4")]
    public async Task A_model_refuses_another_models_commands(string model, string role, string command)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), models: new BenchModels().With(model));
        await Assert.ThatAsync(
            () => rig.Rig.Bench.Session(role).CommandAsync(command, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("refused")
        );
    }

    [Test]
    public async Task An_instrument_too_coarse_for_a_limit_is_refused_before_power_goes_on()
    {
        using var rig = new SimulatedRig(Parts.SmallTouch(), models: new("HMP4040"), rewire: settings =>
            settings with
            {
                Rails = new(settings.Rails) { ["CTP-VDD"] = new(3) },
            }
        );
        var result = await rig.TestAsync();
        Assert.That(
            result.Reason,
            Does.Contain(
                "The R&S HMP4040 reads in steps of 100 µA, too coarse for the limit of 70 to 120 µA on touch-sleep-current"
            )
        );
        Assert.That(result.WireLog, Does.Not.Contain("OUTP ON"));
    }

    [Test]
    public async Task A_users_profile_drives_a_pattern_generator_that_has_no_grid()
    {
        using var folder = new Scratch();
        var own = File.ReadAllLines(Path.Combine(Profile.Folder, "teststation-panel.json"))
            .Where(line => !line.Contains("\"grid\""))
            .Select(line =>
                line.Replace("\"fill\": {", "\"white\": { \"send\": [\"PATTERN:FILL 255,255,255\"] }, \"fill\": {")
            );
        folder.Write("ours.json", string.Join('\n', own));
        using var rig = new SimulatedRig(Parts.Recipe(), rewire: settings => settings with { Profiles = folder.Root });
        Assert.That((await rig.TestAsync()).Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(rig.Rig.Bench.Log.ToString(), Does.Contain("PATTERN:FILL 255,255,255").And.Not.Contain("GRID"));
        folder.Write("ours.json", string.Join('\n', own).Replace("{red}", "{rde}"));
        Assert.That(
            () => rig.Rewire(settings => settings),
            Throws
                .TypeOf<InputException>()
                .With.Message.Contains("ours.json: operations.fill: unknown placeholder {rde}")
        );
    }

    [TestCase(0.2)]
    [TestCase(400)]
    public async Task Exposures_are_found_from_far_off_and_then_serve(double start)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), rewire: settings =>
            settings with
            {
                Camera = settings.Camera with { ExposureMs = [] },
            }
        );
        var found = await ExposureFinder.FindAsync(
            rig.Rig with
            {
                Exposures = Names.All<Pattern>().ToDictionary(name => name, _ => start),
            },
            default
        );
        Assert.That(found["gray"] / found["white"], Is.InRange(3, 7));
        var result = await rig.TestAsync(plain => plain with { Exposures = found });
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), result.Reason);
    }
}
