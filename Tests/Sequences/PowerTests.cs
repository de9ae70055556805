using System.Text;
using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

/// <summary>Runs on instruments that are less than ideal.</summary>
[Parallelizable(ParallelScope.Children)]
public class PowerTests
{
    /// <param name="answer">From a line and the simulated instrument's own reply to it.</param>
    private static async Task<RunResult> TestWithAsync(
        SimulatedRig rig,
        string role,
        Func<string, string?, string?> answer
    )
    {
        using var server = new LineServer(line =>
            answer(line, rig.Simulator.Responders[role](line) is { } own ? Encoding.ASCII.GetString(own) : null)
                is { } reply
                ? Encoding.ASCII.GetBytes(reply)
                : null
        );
        rig.Rewire(settings => settings with { Instruments = new(settings.Instruments) { [role] = server.Resource } });
        return await rig.TestAsync();
    }

    [TestCase(10, Verdict.Error, "holds VCI at its current limit")]
    [TestCase(12.5, Verdict.Fail, "12 mA")]
    public async Task A_rail_in_current_limit_never_passes(double limitMa, Verdict verdict, string reason)
    {
        var recipe = Parts.Recipe();
        // The module is modelled on the built-in recipe, so that what it draws does not follow the lowered limit.
        using var rig = new SimulatedRig(recipe, Fault.HighCurrent);
        var lowered = recipe with
        {
            Rails =
            [
                .. recipe.Rails.Select(rail => rail.Name == "VCI" ? rail with { CurrentLimitMa = limitMa } : rail),
            ],
        };
        var result = await rig.TestAsync(plain => plain with { Recipe = lowered });
        Assert.That(result.Verdict, Is.EqualTo(verdict), result.Reason);
        Assert.That(result.Reason, Does.Contain(reason));
    }

    [TestCase(1, "IOVCC")]
    [TestCase(3, "CTP-VDD")]
    public async Task A_rail_that_trips_under_load_is_an_error(int channel, string rail)
    {
        using var rig = new SimulatedRig(Parts.SmallTouch());
        var tripped = false;
        var result = await TestWithAsync(rig, Roles.Supply, (line, own) =>
            (tripped |= line == $"MEAS:CURR? (@{channel})") && line == $"OUTP? (@{channel})" ? "0\n" : own
        );
        Assert.That(result.Errors, Has.Some.Contains($"has switched {rail} off"));
    }

    [Test]
    public async Task A_rail_is_given_time_to_rise()
    {
        using var rig = new SimulatedRig(Parts.Recipe());
        Dictionary<string, string> early = new()
        {
            ["STAT:QUES:INST:ISUM1:COND?"] = "+1\n",
            ["MEAS:VOLT? (@2)"] = "1.1\n",
        };
        var result = await TestWithAsync(rig, Roles.Supply, (line, own) =>
            early.Remove(line, out var reply) ? reply : own
        );
        Assert.That(
            (result.Verdict, early.Count, result.Attempts.Any(attempt => attempt.Superseded)),
            Is.EqualTo((Verdict.Pass, 0, false)),
            result.Reason
        );
    }

    [Test]
    public async Task A_retry_leaves_power_off_for_half_a_second()
    {
        using var rig = new SimulatedRig(Parts.Recipe());
        var (ons, offAt, offFor) = (0, 0L, TimeSpan.Zero);
        var result = await TestWithAsync(rig, Roles.Supply, (line, own) =>
        {
            offAt = line == "OUTP 0, (@1)" ? TimeProvider.System.GetTimestamp() : offAt;
            offFor = line == "OUTP 1, (@1)" && ++ons == 2 ? TimeProvider.System.GetElapsedTime(offAt) : offFor;
            return line == "MEAS:VOLT? (@1)" && ons == 1 ? "1.1\n" : own;
        });
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), result.Reason);
        Assert.That(offFor.TotalMilliseconds, Is.AtLeast(500));
    }

    [Test]
    public async Task A_source_meter_left_on_its_rear_terminals_is_reset([Values("2400", "2450")] string model)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), models: new(Backlight: model));
        await rig.Rig.Bench.Session(Roles.Backlight).CommandAsync(":ROUT:TERM REAR", default);
        Assert.That((await rig.TestAsync()).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public async Task A_supply_may_differ_from_the_meter_by_its_accuracy()
    {
        using var rig = new SimulatedRig(Parts.Recipe(), models: new("DP832"));
        var result = await TestWithAsync(rig, Roles.Supply, (line, own) =>
            line == ":MEAS:CURR? CH1" ? "0.0049\n" : own
        );
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), result.Reason);
    }

    [Test]
    public async Task A_supply_is_refused_where_its_accuracy_does_not_do()
    {
        using var reading = new SimulatedRig(Parts.Recipe(), models: new("DP832"), rewire: settings =>
            settings with
            {
                Rails = new(settings.Rails) { ["IOVCC"] = new(1) },
            }
        );
        Assert.That(
            (await reading.TestAsync()).Reason,
            Does.Contain("DP832 reads only to ±5").And.Contain("bench.rails.IOVCC.meter")
        );
        using var driving = new SimulatedRig(Parts.Recipe(), models: new("DP832", Backlight: "supply-channel"));
        Assert.That((await driving.TestAsync()).Reason, Does.Contain("too loose for the backlight's 80 mA"));
    }

    [Test]
    public async Task A_reading_below_the_colour_meters_range_is_noted()
    {
        using var rig = new SimulatedRig(Parts.Recipe());
        var result = await TestWithAsync(rig, Roles.ColorMeter, (line, own) =>
            line == "MES,1" && rig.Simulator.Nest.Field.Sum() == 0 ? own!.Replace("OK00", "OK04") : own
        );
        Assert.That(result.Notes, Has.One.Contains("guaranteed").And.One.Contains("reading of black"));
    }
}
