using TestStation.Devices;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

[Parallelizable(ParallelScope.Children)]
public class InstrumentModelTests
{
    [TestCase("DP832 34465A 2400 CA-310")]
    [TestCase("SPD3303X 34461A 2450 BM-7A")]
    [TestCase("HMP4040 supply-channel SR-3")]
    [TestCase("E36312A supply-channel CA-410")]
    public async Task Each_model_in_its_role_passes_a_good_module_and_catches_a_short_and_an_open_backlight(
        string models
    )
    {
        using var rig = new SimulatedRig(Parts.Recipe(), models: BenchOf(models));

        var good = await rig.TestAsync();

        Assert.That(good.Verdict, Is.EqualTo(Verdict.Pass), good.Cause?.English);
        Assert.That(ValueOf(good, "supply-current"), Is.EqualTo(6.0).Within(15).Percent);
        Assert.That(ValueOf(good, "backlight-voltage"), Is.EqualTo(3.2).Within(15).Percent);
        Assert.That(ValueOf(good, "luminance"), Is.EqualTo(260.0).Within(15).Percent);
        Assert.That(ValueOf(good, "contrast"), Is.EqualTo(250.0).Within(15).Percent);
        Assert.That(ValueOf(good, "green-y"), Is.EqualTo(0.565).Within(15).Percent);

        var warnsOfNoProtection = good.Remarks.Any(remark => remark.English.Contains("no over-voltage protection"));
        Assert.That(warnsOfNoProtection, Is.EqualTo(models.Contains("SPD")));

        await AssertCaughtAsync(rig, Fault.Short, "VCI-short");
        await AssertCaughtAsync(rig, Fault.BacklightOpen, "backlight-open");
    }

    [TestCase("DP832", Roles.Supply, "VOLT 1, (@1)")]
    [TestCase("SPD3303X", Roles.Supply, "VOLT:PROT 3")]
    [TestCase("HMP4040", Roles.Supply, "OUTP 1, (@1)")]
    [TestCase("2400", Roles.Backlight, ":SOUR:CURR:VLIM 4")]
    [TestCase("2450", Roles.Backlight, ":SENS:VOLT:PROT 4")]
    public async Task A_model_refuses_another_models_commands(string model, string role, string command)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), models: BenchOf(model));
        var session = rig.Rig.Bench.Session(role);

        await Assert.ThatAsync(
            () => session.CommandAsync(command, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("refused")
        );
    }

    [Test]
    public async Task An_instrument_too_coarse_for_a_limit_is_refused_before_power_goes_on()
    {
        const string Refusal =
            "The R&S HMP4040 reads in steps of 100 µA, too coarse for the limit of 70 to 120 µA on touch-sleep-current";
        using var rig = new SimulatedRig(Parts.SmallTouch(), models: BenchOf("HMP4040"), rewire: WithoutTouchMeter);

        var result = await rig.TestAsync();

        Assert.That(result.Cause?.English, Does.Contain(Refusal));
        Assert.That(result.WireLog, Does.Not.Contain("OUTP ON"));
    }

    [Test]
    public async Task A_users_profile_drives_a_pattern_generator_that_has_no_grid()
    {
        using var folder = new Scratch();
        var profile = PanelProfileWithOwnWhiteAndNoGrid();
        folder.Write("ours.json", profile);
        using var rig = new SimulatedRig(Parts.Recipe(), rewire: settings => settings with { Profiles = folder.Root });

        var result = await rig.TestAsync();

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(rig.Rig.Bench.Log.ToString(), Does.Contain("PATTERN:FILL 255,255,255").And.Not.Contain("GRID"));

        folder.Write("ours.json", profile.Replace("{red}", "{rde}"));
        Assert.That(
            () => rig.Rewire(settings => settings),
            Throws
                .TypeOf<InputException>()
                .With.Message.Contains("ours.json: operations.fill: unknown placeholder {rde}")
        );
    }

    [TestCase(0.2)]
    [TestCase(400)]
    public async Task Exposures_are_found_from_far_off_and_then_serve(double startMs)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), rewire: WithoutExposures);
        var farOff = Names.All<Pattern>().ToDictionary(name => name, _ => startMs);

        var found = await ExposureFinder.FindAsync(rig.Rig with { Exposures = farOff }, default);
        Assert.That(found["gray"] / found["white"], Is.InRange(3, 7));

        var result = await rig.TestAsync(plain => plain with { Exposures = found });
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), result.Cause?.English);
    }

    /// <param name="names">With spaces between them. Any other role keeps its usual model.</param>
    private static BenchModels BenchOf(string names) =>
        names.Split(' ').Aggregate(new BenchModels(), (models, name) => models.With(name));

    private static double ValueOf(RunResult result, string name) =>
        result.Measurements.Single(measurement => measurement.Name == name).Value!.Value;

    private static async Task AssertCaughtAsync(SimulatedRig rig, Fault fault, string rule)
    {
        rig.Simulator.Load(seed: 1, fault);

        var result = await rig.TestAsync();

        var brokenRules = result.Violations.Select(violation => violation.Rule);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail), result.Cause?.English);
        Assert.That(brokenRules, Is.EqualTo(new[] { rule }), result.Cause?.English);
    }

    private static BenchSettings WithoutTouchMeter(BenchSettings settings)
    {
        var rails = new Dictionary<string, RailWiring>(settings.Rails) { ["CTP-VDD"] = new(Channel: 3) };
        return settings with { Rails = rails };
    }

    private static BenchSettings WithoutExposures(BenchSettings settings)
    {
        var camera = settings.Camera with { ExposureMs = [] };
        return settings with { Camera = camera };
    }

    private static string PanelProfileWithOwnWhiteAndNoGrid()
    {
        const string Fill = "\"fill\": {";
        const string White = """ "white": { "send": ["PATTERN:FILL 255,255,255"] }, """;
        var builtIn = File.ReadAllLines(Path.Combine(Profile.Folder, "teststation-panel.json"));
        var withoutGrid = builtIn.Where(line => !line.Contains("\"grid\""));
        return string.Join('\n', withoutGrid).Replace(Fill, White + Fill);
    }
}
