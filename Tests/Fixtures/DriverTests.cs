using TestStation.Devices;
using TestStation.Station;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

public class DriverTests
{
    [Test]
    public async Task The_supply_serves_two_clients_and_its_protection_trips()
    {
        using var simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        using var first = Benches.Open(simulator.Settings, TimeProvider.System);
        using var second = new ScpiSession("supply", first.Session(Roles.Supply).Resource, new(), TimeProvider.System);
        await first.IdentifyAsync(Roles.Supply, default);
        await first.Supply.ConfigureAsync(1, 1.8, 0.03, 2.2, default);
        await first.Supply.SwitchAsync(1, true, default);
        Assert.That(await second.QueryAsync("output:state? (@1:3)", default), Is.EqualTo("1,0,0"));
        await first.Supply.ConfigureAsync(2, 3.3, 0.03, 3, default);
        await Assert.ThatAsync(
            () => first.Supply.SwitchAsync(2, true, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("protection may have tripped")
        );
        await Assert.ThatAsync(
            () => first.Supply.ConfigureAsync(1, 7, 0.03, 6, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("gives at most 6.18 V")
        );
    }

    [Test]
    public async Task An_unknown_instrument_is_named_and_sent_nothing()
    {
        using var instrument = new ScriptedInstrument();
        using var bench = Benches.Open(
            new BenchSettings { Instruments = { [Roles.Supply] = instrument.Resource } },
            TimeProvider.System
        );
        await Assert.ThatAsync(
            () => bench.Supply.SwitchAsync(1, true, default),
            Throws
                .TypeOf<BenchException>()
                .With.Message.Contains(ScriptedInstrument.Identity)
                .And.Message.Contains("E36312A")
        );
        Assert.That(instrument.Heard, Is.All.EndWith("?"));
    }

    [Test]
    public async Task A_garbled_answer_is_not_taken_for_off()
    {
        using var instrument = new ScriptedInstrument
        {
            Script =
            {
                ["*IDN?"] = ["Keysight Technologies,E36312A,MY59002391,2.1.0-1.0.4-1.12\n"],
                ["OUTP? (@1)"] = ["0.5\n"],
            },
        };
        using var bench = Benches.Open(
            new BenchSettings { Instruments = { [Roles.Supply] = instrument.Resource } },
            TimeProvider.System
        );
        await Assert.ThatAsync(
            () => bench.Supply.SwitchAsync(1, false, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("none of 1, 0")
        );
    }

    [TestCase(
        "CA-410",
        "MES,1",
        "OK00,P1,0,0.3362781,0.3559744,12.563168,-0.01,-99999999\r",
        12.563168,
        0.3362781,
        0.3559744
    )]
    [TestCase("CA-310", "MES", "OK01,P1 3130;3290;200.0\r", 200, 0.313, 0.329)]
    public async Task A_colour_meters_recorded_reply_is_read(
        string model,
        string query,
        string reply,
        double luminance,
        double x,
        double y
    )
    {
        using var instrument = new ScriptedInstrument { Script = { [query] = [reply] } };
        using var bench = Benches.Open(
            new()
            {
                Instruments = { [Roles.ColorMeter] = instrument.Resource },
                Links = { [Roles.ColorMeter] = new() { Profile = model } },
            },
            TimeProvider.System
        );
        Assert.That(await bench.ColorMeter.MeasureAsync(default), Is.EqualTo(new Light(luminance, x, y)));
    }

    [Test]
    public async Task A_Keithley_2400s_recorded_reply_is_read_and_never_asked_for_with_the_output_off()
    {
        using var instrument = new ScriptedInstrument
        {
            Script =
            {
                ["*IDN?"] = ["KEITHLEY INSTRUMENTS INC.,MODEL 2400,1033388,C27   Feb  4 2004 14:58:04/A02  /K/H\n"],
                [":READ?"] = ["+6.486189E-01,+4.560000E-03,+9.910000E+37,+8.039714E+03,+3.482000E+04\n"],
                [":OUTP?"] = ["0\n"],
            },
        };
        using var bench = Benches.Open(
            new() { Instruments = { [Roles.Backlight] = instrument.Resource } },
            TimeProvider.System
        );
        await Assert.ThatAsync(() => bench.Backlight.MeasureAsync(default), Throws.TypeOf<BenchException>());
        Assert.That(instrument.Heard, Does.Not.Contain(":READ?"));
        instrument.Script[":OUTP?"] = ["1\n"];
        Assert.That(await bench.Backlight.MeasureAsync(default), Is.EqualTo((0.6486189, false)));
    }

    [TestCase(0x5D)]
    [TestCase(0x14)]
    public async Task The_touch_controller_answers_only_at_the_address_that_reset_selected(int address)
    {
        using var simulator = Simulation.Start(Parts.SmallTouch(), TimeProvider.System);
        using var bench = Benches.Open(simulator.Settings, TimeProvider.System);
        await bench.IdentifyAsync(Roles.Supply, default);
        await bench.Supply.ConfigureAsync(3, 2.8, 0.05, 3.3, default);
        await bench.Supply.SwitchAsync(3, true, default);
        var chip = new Gt911(bench.Panel, address, TimeProvider.System);
        await chip.ResetAsync(400, default);
        Assert.That(await chip.ProductIdAsync(default), Is.EqualTo("911\0"u8.ToArray()));
        Assert.That(await chip.ConfigurationAsync(default), Is.EqualTo((true, 160, 200)));
        Assert.That(
            await new Gt911(bench.Panel, address ^ 0x5D ^ 0x14, TimeProvider.System).ProductIdAsync(default),
            Is.Null
        );
    }
}
