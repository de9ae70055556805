using System.Diagnostics;
using System.Text;
using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

/// <summary>Runs on instruments that are less than ideal.</summary>
[Parallelizable(ParallelScope.Children)]
public class PowerTests
{
    /// <summary>Gives the reply to a line, from the one that the simulated instrument would give.</summary>
    private delegate string? Answer(string line, string? usualReply);

    [TestCase(10, Verdict.Error, "holds VCI at its current limit")]
    [TestCase(12.5, Verdict.Fail, "12 mA")]
    public async Task A_rail_in_current_limit_never_passes(double limitMa, Verdict verdict, string reason)
    {
        // The module is modelled on the built-in recipe, so that what it draws does not follow the lowered limit.
        var recipe = Parts.Recipe();
        using var rig = new SimulatedRig(recipe, Fault.HighCurrent);
        var rails = recipe.Rails.Select(rail => rail.Name == "VCI" ? rail with { CurrentLimitMa = limitMa } : rail);
        var lowered = recipe with { Rails = [.. rails] };

        var result = await rig.TestAsync(plain => plain with { Recipe = lowered });

        Assert.That(result.Verdict, Is.EqualTo(verdict), result.Cause?.English);
        Assert.That(result.Cause?.English, Does.Contain(reason));
    }

    [Test]
    public async Task A_rail_that_is_held_back_proves_no_current_too_low()
    {
        using var rig = new SimulatedRig(Parts.Recipe(), Fault.HighCurrent);
        var recipe = Parts.With("limits: { supply-current: { min: 20 mA, typ: 22 mA, max: 25 mA } }");
        var rails = recipe.Rails.Select(rail => rail.Name == "VCI" ? rail with { CurrentLimitMa = 10 } : rail);

        var result = await rig.TestAsync(plain => plain with { Recipe = recipe with { Rails = [.. rails] } });

        Assert.That(result.Cause?.English, Does.Contain("holds VCI at its current limit"));
        Assert.That(result.Violations, Is.Empty);
    }

    [TestCase(1, "IOVCC")]
    [TestCase(3, "CTP-VDD")]
    public async Task A_rail_that_trips_under_load_is_an_error(int channel, string rail)
    {
        using var rig = new SimulatedRig(Parts.SmallTouch());
        var hasTripped = false;

        var result = await TestWithAsync(rig, Roles.Supply, (line, usualReply) =>
        {
            hasTripped |= line == $"MEAS:CURR? (@{channel})";
            return hasTripped && line == $"OUTP? (@{channel})" ? "0\n" : usualReply;
        });

        Assert.That(result.BenchErrors.Select(error => error.English), Has.Some.Contains($"has switched {rail} off"));
    }

    [Test]
    public async Task A_rail_is_given_time_to_rise()
    {
        using var rig = new SimulatedRig(Parts.Recipe());
        Dictionary<string, string> earlyReplies = new()
        {
            ["STAT:QUES:INST:ISUM1:COND?"] = "+1\n",
            ["MEAS:VOLT? (@2)"] = "1.1\n",
        };

        var result = await TestWithAsync(rig, Roles.Supply, (line, usualReply) =>
        {
            earlyReplies.Remove(line, out var earlyReply);
            return earlyReply ?? usualReply;
        });

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), result.Cause?.English);
        Assert.That(earlyReplies, Is.Empty);
        Assert.That(result.Attempts.Where(attempt => attempt.Superseded), Is.Empty);
    }

    [Test]
    public async Task A_retry_leaves_power_off_for_half_a_second()
    {
        using var rig = new SimulatedRig(Parts.Recipe());
        var sinceOff = new Stopwatch();
        List<TimeSpan> offTimes = [];

        var result = await TestWithAsync(rig, Roles.Supply, (line, usualReply) =>
        {
            if (line == "OUTP 0, (@1)")
            {
                sinceOff.Restart();
            }

            if (line == "OUTP 1, (@1)")
            {
                offTimes.Add(sinceOff.Elapsed);
            }

            var isFirstPowerUp = offTimes.Count == 1;
            return isFirstPowerUp && line == "MEAS:VOLT? (@1)" ? "1.1\n" : usualReply;
        });

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), result.Cause?.English);
        Assert.That(offTimes[1].TotalMilliseconds, Is.AtLeast(500));
    }

    [Test]
    public async Task A_source_meter_left_on_its_rear_terminals_is_reset([Values("2400", "2450")] string model)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), models: new BenchModels(Backlight: model));
        await rig.Rig.Bench.Session(Roles.Backlight).CommandAsync(":ROUT:TERM REAR", default);

        var result = await rig.TestAsync();

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public async Task A_supply_may_differ_from_the_meter_by_its_accuracy()
    {
        using var rig = new SimulatedRig(Parts.Recipe(), models: new BenchModels("DP832"));

        var result = await TestWithAsync(rig, Roles.Supply, (line, usualReply) =>
            line == ":MEAS:CURR? CH1" ? "0.0049\n" : usualReply
        );

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), result.Cause?.English);
    }

    [Test]
    public async Task A_supply_is_refused_as_a_gauge_where_its_accuracy_does_not_do()
    {
        static BenchSettings WithoutMeter(BenchSettings settings) =>
            settings with
            {
                Rails = new(settings.Rails) { ["IOVCC"] = new RailWiring(1) },
            };
        using var rig = new SimulatedRig(Parts.Recipe(), models: new BenchModels("DP832"), rewire: WithoutMeter);

        var result = await rig.TestAsync();

        Assert.That(
            result.Cause?.English,
            Does.Contain("DP832 reads only to ±5").And.Contain("bench.rails.IOVCC.meter")
        );
    }

    [Test]
    public async Task A_supply_is_refused_for_the_backlight_where_its_accuracy_does_not_do()
    {
        using var rig = new SimulatedRig(Parts.Recipe(), models: new BenchModels("DP832", Backlight: "supply-channel"));

        var result = await rig.TestAsync();

        Assert.That(result.Cause?.English, Does.Contain("too loose for the backlight's 80 mA"));
    }

    [Test]
    public async Task A_reading_below_the_colour_meters_range_is_noted()
    {
        using var rig = new SimulatedRig(Parts.Recipe());

        var result = await TestWithAsync(rig, Roles.ColorMeter, (line, usualReply) =>
        {
            var measuresBlack = line == "MES,1" && rig.Simulator.Nest.Field.Sum() == 0;
            return measuresBlack ? usualReply!.Replace("OK00", "OK04") : usualReply;
        });

        Assert.That(
            result.Remarks.Select(remark => remark.English),
            Has.One.Contains("guaranteed").And.One.Contains("reading of black")
        );
    }

    /// <summary>
    /// Runs the sequence with a server in front of one simulated instrument, which may change its replies.
    /// </summary>
    private static async Task<RunResult> TestWithAsync(SimulatedRig rig, string role, Answer answer)
    {
        using var server = new LineServer(line =>
        {
            var usualBytes = rig.Simulator.Responders[role](line);
            var usualReply = usualBytes is null ? null : Encoding.ASCII.GetString(usualBytes);
            var reply = answer(line, usualReply);
            return reply is null ? null : Encoding.ASCII.GetBytes(reply);
        });
        rig.Rewire(settings => settings with { Instruments = new(settings.Instruments) { [role] = server.Resource } });
        return await rig.TestAsync();
    }
}
