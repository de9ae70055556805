using TestStation.Records;
using TestStation.Sequencer;

namespace TestStation.Station.Tests;

public class PluginStepTests : PluginFixture
{
    private const string Unlimited = "{ step: heat, with: { time: 5 ms }, limits: {} }";

    private static readonly StepSignature HeatWithFrame = Heat with
    {
        Measures = [.. Heat.Measures, new Measurand("frame", "Frame temperature", "°C")],
    };

    private static readonly Dictionary<string, Func<PluginStepContext, Task>> Mishaps = new()
    {
        ["sets nothing"] = _ => Task.CompletedTask,
        ["sets no number"] = step => Task.Run(() => step.Set("glass", double.NaN)),
        ["sets another name"] = step => Task.Run(() => step.Set("glas", 30)),
        ["throws"] = step =>
        {
            step.Set("glass", 30);
            throw new InvalidOperationException("no heater");
        },
        ["hangs"] = step =>
        {
            step.Set("glass", 30);
            return new TaskCompletionSource().Task;
        },
    };

    [TestCase("step: heat", "step: heet", "unknown step 'heet'; did you mean 'heat'?")]
    [TestCase("step: heat", "step: plugin", "unknown step 'plugin'")]
    [TestCase("time:", "tme:", "unknown option 'tme'; did you mean 'time'?")]
    [TestCase("time: 5 ms", "", "'time'")]
    [TestCase("5 ms", "5 mV", "with.time: '5 mV' has the wrong unit")]
    [TestCase("5 ms", "5", "with.time: '5' has no unit")]
    [TestCase("glass:", "glas:", "unknown measurement 'glas'; did you mean 'glass'?")]
    [TestCase("max:", "mx:", "unknown key 'mx'")]
    [TestCase("max:", "typ:", "limits.glass")]
    [TestCase("40 °C", "40 V", "limits.glass.max: '40 V' has the wrong unit")]
    [TestCase("limits:", "limts:", "unknown key 'limts'")]
    [TestCase(", limits: { glass: { max: 40 °C, assumed: Ours. } }", "", "give 'limits'")]
    public void A_slip_in_the_recipe_is_refused_by_file_and_line(string right, string wrong, string cause)
    {
        AddHeat();

        var refusal = Assert.Throws<InputException>(() => RecipeWith(HeatEntry.Replace(right, wrong)))!;

        Assert.That(refusal.Message, Does.Contain("own.yaml:5").And.Contain(cause));
    }

    [Test]
    public void A_step_cannot_stand_before_one_that_it_needs()
    {
        AddStep(Heat with { Needs = [StepKind.Backlight] }, _ => { });

        var refusal = Assert.Throws<InputException>(() => RecipeWith(HeatEntry))!;

        Assert.That(refusal.Message, Does.Contain("own.yaml:5").And.Contain("heat").And.Contain("backlight"));
    }

    [Test]
    public async Task Options_come_as_the_signature_has_them()
    {
        var options = new Dictionary<string, string?> { ["time"] = "s", ["heater"] = null };
        var given = "";
        AddStep(Heat with { Options = options }, step =>
        {
            given = $"{step.Number("time")} {step.Text("heater")}";
            step.Set("glass", 30);
        });

        var tested = await TestAsync(RecipeWith(HeatEntry.Replace("time: 5 ms", "Time: 250 ms, heater: left")));

        Assert.That(given, Is.EqualTo("0.25 left"));
        Assert.That(tested.Verdict, Is.EqualTo(Verdict.Pass));
    }

    [TestCase("sets nothing", "no usable value for Glass temperature")]
    [TestCase("sets no number", "no usable value for Glass temperature")]
    [TestCase("sets another name", "unknown measurement 'glas'")]
    [TestCase("throws", "no heater")]
    [TestCase("hangs", "did not finish within 3 s")]
    public async Task A_broken_step_is_an_error_with_power_off_and_its_clean_up_done(string mishap, string cause)
    {
        var isHeaterOff = false;
        Registry.AddStep(Heat, step =>
        {
            step.Defer("heater off", cancel => Task.Run(() => isHeaterOff = true, cancel));
            return Mishaps[mishap](step);
        });
        var recipe = RecipeWith(HeatEntry.Replace("step: heat", "step: heat, timeout: 3 s"));

        var result = (await TestAsync(recipe)).Run.Result;

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Error));
        Assert.That(result.Cause!.English, Does.Contain(cause));
        Assert.That(isHeaterOff, Is.True);
        Assert.That(result.OutputsOff, Is.True);
        Assert.That(Station.Nest.Bench.OpenFor(recipe).Simulator!.AnyOutputOn, Is.False);
    }

    [TestCase("power-up")]
    [TestCase("Power Up")]
    [TestCase("group")]
    [TestCase("plugin")]
    [TestCase("HEAT")]
    [TestCase(" ")]
    public void A_steps_name_that_is_taken_is_refused(string name)
    {
        AddHeat();

        Assert.That(() => AddStep(new StepSignature(name), _ => { }), Throws.ArgumentException);
    }

    [TestCase("luminance")]
    [TestCase("glass")]
    public void A_measurements_name_that_is_taken_is_refused(string name)
    {
        AddHeat();
        var other = new StepSignature("other") { Measures = [new Measurand(name, "Other", "")] };

        Assert.That(() => AddStep(other, _ => { }), Throws.ArgumentException.With.Message.Contain(name));
    }

    [Test]
    public async Task A_step_may_stand_twice_under_two_names_each_with_its_own_limit()
    {
        AddHeat();
        var early = HeatEntry.Replace("step: heat", "step: heat, name: early");
        var late = HeatEntry.Replace("step: heat", "step: heat, name: late").Replace("40 °C", "25 °C");

        var result = (await TestAsync(RecipeWith(early, late))).Run.Result;

        Assert.That(result.Measurements.Select(measurement => measurement.Name), Does.Contain("early.glass"));
        Assert.That(result.Violations.Select(violation => violation.Rule), Is.EqualTo(new[] { "late.glass" }));
        Assert.That(
            Regrader.Under(RecipeWith(early, late.Replace("25", "35")), result).Verdict,
            Is.EqualTo(Verdict.Pass)
        );
        Assert.That(() => RecipeWith(HeatEntry, HeatEntry), Throws.TypeOf<InputException>());
    }

    [Test]
    public async Task Regrading_follows_a_changed_limit()
    {
        AddHeat();
        await TestAsync(RecipeWith(HeatEntry));

        Assert.That(MovedUnder(HeatEntry), Is.Empty);
        Assert.That(MovedUnder(HeatEntry.Replace("40 °C", "25 °C")).Single().Would, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public async Task Regrading_follows_a_dropped_limit()
    {
        AddHeat(glass: 50);
        await TestAsync(RecipeWith(HeatEntry));

        Assert.That(MovedUnder(Unlimited).Single().Would, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public async Task Regrading_calls_for_a_retest_where_the_run_lacks_a_limited_value()
    {
        AddHeat();
        await TestAsync(RecipeWith(HeatEntry));
        Restart();
        AddStep(HeatWithFrame, _ => { });

        var moved = MovedUnder(HeatEntry.Replace("glass", "frame")).Single();

        Assert.That(moved.Would, Is.Null);
        Assert.That(moved.Why.English, Does.Contain("frame"));
    }

    [Test]
    public async Task A_lots_recipe_is_refused_once_the_plug_in_no_longer_measures_a_limited_value()
    {
        AddStep(HeatWithFrame, _ => { });
        var stored = RecipeOfLotAfterRestart(HeatEntry.Replace("glass", "frame"));
        AddHeat();

        Assert.That(
            await RefusalOfRunAsync(stored, "L1"),
            Does.Contain("own.yaml:5").And.Contain("unknown measurement 'frame'")
        );
    }

    [Test]
    public async Task A_lots_recipe_is_refused_once_the_plug_in_is_gone()
    {
        AddHeat();
        var stored = RecipeOfLotAfterRestart(HeatEntry);

        Assert.That(
            await RefusalOfRunAsync(stored, "L1"),
            Does.Contain("own.yaml:5").And.Contain("unknown step 'heat'")
        );
    }

    private IReadOnlyList<MovedRun> MovedUnder(string entry) =>
        Station.Get<RegradeRuns>().Run(RecipeWith(entry), new RunFilter()).Moved;

    private Recipe RecipeOfLotAfterRestart(string entry)
    {
        Station.Get<OpenLot>().Run(new LotOrder("L1", Size: 10, Simulated: true), RecipeWith(entry), Actor.Local());
        Restart();
        return Station.Get<ChooseJob>().Find("L1", part: null).Recipe;
    }
}
