using TestStation.Devices;
using TestStation.Station;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

/// <summary>Instruments that have gone silent, or were left in another mode.</summary>
public class InstrumentStateTests
{
    private static Bench Open(string role, ScriptedInstrument instrument, string? profile = null) =>
        Benches.Open(
            new()
            {
                Instruments = { [role] = instrument.Resource },
                Links = { [role] = new() { Profile = profile } },
                TimeoutMs = 1000,
            },
            TimeProvider.System
        );

    [Test]
    public async Task Off_reaches_a_supply_that_has_stopped_answering([Values] bool everAnswered)
    {
        using var instrument = new ScriptedInstrument { Script = { ["*IDN?"] = ["HAMEG,HMP4040,1,1\n"] } };
        using var bench = Open(Roles.Supply, instrument, everAnswered ? null : "R&S HMP4040");
        await (everAnswered ? bench.IdentifyAsync(Roles.Supply, default) : Task.CompletedTask);
        instrument.Script.Clear();
        foreach (var channel in new[] { 2, 1 })
        {
            await Assert.ThatAsync(
                () => bench.Supply.SwitchAsync(channel, false, default),
                Throws.TypeOf<BenchException>().With.Message.Contains("unconfirmed")
            );
        }
        await Assert.ThatAsync(() => bench.Supply.SwitchAsync(1, true, default), Throws.TypeOf<BenchException>());
        Assert.That(
            instrument.Heard.Where(line => !line.EndsWith('?')),
            Is.EqualTo(new[] { "INST:NSEL 2", "OUTP OFF", "INST:NSEL 1", "OUTP OFF" })
        );
    }

    [Test]
    public async Task A_2450_is_asked_its_command_set_first()
    {
        using var instrument = new ScriptedInstrument
        {
            Script = { ["*IDN?"] = ["KEITHLEY INSTRUMENTS,MODEL 2450,1,1\n"], ["*LANG?"] = ["TSP\n"] },
        };
        using var bench = Open(Roles.Backlight, instrument);
        await Assert.ThatAsync(
            () => bench.Backlight.SwitchAsync(false, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("choose SCPI")
        );
        Assert.That(instrument.Heard.Take(2), Is.EqualTo(new[] { "*IDN?", "*LANG?" }));
    }

    [TestCase("SPD3303X", "0x0008")]
    [TestCase("SPD3303X-E", "0x000C")]
    public async Task A_supply_with_coupled_channels_is_refused(string model, string status)
    {
        using var instrument = new ScriptedInstrument
        {
            Script = { ["*IDN?"] = [$"Siglent Technologies,{model},1,1,V3.0\n"], ["SYST:STAT?"] = [status + "\n"] },
        };
        using var bench = Open(Roles.Supply, instrument);
        await Assert.ThatAsync(
            () => bench.Supply.ConfigureAsync(1, 1.8, 0.03, 2.2, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("independent")
        );
    }

    [Test]
    public async Task A_CA_410_is_set_up_and_zeroed_again_when_it_has_drifted()
    {
        using var instrument = new ScriptedInstrument
        {
            Script = { ["STR,23"] = ["OK00,2\r"], ["MES,1"] = ["OK03,P1,0,0.3,0.3,12,-0.01,-99999999\r"] },
        };
        string[] setUp = ["LUS,1", "MDS,0", "MCH,0", "SCS,3", "FSC,3"];
        Array.ForEach([.. setUp, "ZRC"], command => instrument.Script[command] = ["OK00\r"]);
        using var bench = Open(Roles.ColorMeter, instrument);
        await bench.ColorMeter.PrepareAsync(default);
        await Assert.ThatAsync(
            () => bench.ColorMeter.MeasureAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("drifts")
        );
        Assert.That(instrument.Heard, Is.EqualTo(setUp.Concat(["STR,23", "MES,1", "ZRC", "MES,1"])));
    }

    [Test]
    public async Task An_SR_3_is_put_under_remote_control_first_and_its_refusal_ends_the_reply()
    {
        using var instrument = new ScriptedInstrument { Script = { ["RM"] = ["OK\r\n"], ["WHO"] = ["NO\r\n"] } };
        using var bench = Open(Roles.ColorMeter, instrument, "SR-3");
        await Assert.ThatAsync(
            () => bench.IdentifyAsync(Roles.ColorMeter, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("refused 'WHO' with NO")
        );
        Assert.That(instrument.Heard.Where(line => line != ""), Is.EqualTo(new[] { "RM", "WHO" }));
    }

    [Test]
    public async Task A_blank_touch_configuration_does_not_hold()
    {
        using var instrument = new ScriptedInstrument
        {
            Script =
            {
                ["*IDN?"] = ["TestStation,Panel controller,1,1\n"],
                ["I2C:TRAN? 93,\"8047\",185"] = [$"\"{new string('0', 370)}\"\n"],
            },
        };
        using var bench = Open(Roles.Panel, instrument);
        Assert.That(
            await new Gt911(bench.Panel, 0x5D, TimeProvider.System).ConfigurationAsync(default),
            Is.EqualTo((false, 0, 0))
        );
    }
}
