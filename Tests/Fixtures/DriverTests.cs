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
        using Bench first = new(simulator.Settings, TimeProvider.System), second = new(simulator.Settings, TimeProvider.System);
        await first.IdentifyAsync(Roles.Supply, default);
        await first.Supply.ConfigureAsync(1, 1.8, 0.03, 2.2, default);
        await first.Supply.SwitchAsync(1, true, default);
        Assert.That(await second.Session(Roles.Supply).QueryAsync("output:state? (@1:3)", default), Is.EqualTo("1,0,0"));
        await first.Supply.ConfigureAsync(2, 3.3, 0.03, 3, default);
        await Assert.ThatAsync(() => first.Supply.SwitchAsync(2, true, default), Throws.TypeOf<BenchException>().With.Message.Contains("protection may have tripped"));
        await Assert.ThatAsync(() => first.Supply.ConfigureAsync(1, 7, 0.03, 6, default), Throws.TypeOf<BenchException>().With.Message.Contains("-222"));
    }

    [Test]
    public async Task An_unknown_instrument_is_named_and_sent_nothing()
    {
        using var instrument = new ScriptedInstrument();
        using var bench = new Bench(new BenchSettings { Instruments = { [Roles.Supply] = instrument.Resource } }, TimeProvider.System);
        await Assert.ThatAsync(() => bench.Supply.SwitchAsync(1, true, default), Throws.TypeOf<BenchException>().With.Message.Contains(ScriptedInstrument.Identity).And.Message.Contains("E36312A"));
        Assert.That(instrument.Heard, Is.All.EndWith("?"));
    }

    [TestCase(0x5D)]
    [TestCase(0x14)]
    public async Task The_touch_controller_answers_only_at_the_address_that_reset_selected(int address)
    {
        using var simulator = Simulation.Start(Parts.SmallTouch(), TimeProvider.System);
        using var bench = new Bench(simulator.Settings, TimeProvider.System);
        await bench.IdentifyAsync(Roles.Supply, default);
        await bench.Supply.ConfigureAsync(3, 2.8, 0.05, 3.3, default);
        await bench.Supply.SwitchAsync(3, true, default);
        var chip = new Gt911(bench.Panel, address, TimeProvider.System);
        await chip.ResetAsync(400, default);
        Assert.That(await chip.ProductIdAsync(default), Is.EqualTo("911\0"u8.ToArray()));
        Assert.That(await chip.ConfigurationAsync(default), Is.EqualTo((true, 160, 200)));
        Assert.That(await new Gt911(bench.Panel, address ^ 0x5D ^ 0x14, TimeProvider.System).ProductIdAsync(default), Is.Null);
    }
}
