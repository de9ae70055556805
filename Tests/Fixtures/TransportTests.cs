using System.IO.Ports;
using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

/// <summary>The simulated instruments behind links other than a socket, and before clients other than ours.</summary>
[Platform("Linux")]
public class TransportTests
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(100);

    private SimulatedBench simulator = null!;

    [SetUp]
    public void Start() => simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System);

    [TearDown]
    public void Stop() => simulator.Dispose();

    [Test]
    public async Task Serial_carries_a_supply_and_survives_a_late_reply()
    {
        var link = new LinkSettings { Baud = 115_200, WriteTerminator = "\r\n" };
        using var bench = SerialBench(Roles.Supply, link, AnswerAsSupplyOrLate);
        await bench.Supply.ConfigureAsync(1, 1.8, 0.03, 2.2, default);
        await bench.Supply.SwitchAsync(1, true, default);

        await Assert.ThatAsync(
            () => bench.Session(Roles.Supply).QueryAsync("LATE?", default, Brief),
            Throws.TypeOf<BenchException>()
        );
        Assert.That(await bench.Supply.VoltsAsync(1, default), Is.EqualTo(1.8).Within(0.01));
    }

    [Test]
    public async Task Serial_carries_a_colour_meter_with_its_own_terminator()
    {
        // A pseudo-terminal has no parity bit.
        var link = new LinkSettings { DataBits = 8, Parity = Parity.None };
        using var bench = SerialBench(Roles.ColorMeter, link, simulator.Responders[Roles.ColorMeter]);

        await bench.ColorMeter.PrepareAsync(default);
        var light = await bench.ColorMeter.MeasureAsync(default);

        Assert.That(light, Is.EqualTo(new Light(0, null, null) { IsBelowRange = true }));
        var serial = bench.Session(Roles.ColorMeter).Options.Serial;
        Assert.That(serial.Baud, Is.EqualTo(38400));
        Assert.That(serial.StopBits, Is.EqualTo(2));
    }

    [Test]
    public async Task A_missing_serial_port_is_explained()
    {
        using var session = Session("meter", "ASRL/dev/ttyNothing::INSTR");

        await Assert.ThatAsync(
            () => session.IdentifyAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("cannot open /dev/ttyNothing")
        );
    }

    [Test]
    public async Task Vxi11_asks_the_port_mapper_splits_long_writes_and_keeps_the_instruments_terminator()
    {
        using var server = new Vxi11Server(simulator.Responders[Roles.Supply]);
        var options = new ScpiOptions { PortMapperPort = server.Port, WriteTerminator = "\0" };
        using var session = Session("supply", "TCPIP::127.0.0.1", options);
        var command = string.Concat(Enumerable.Repeat("VOLT 1.0, (@1);", 120)) + "VOLT 2.5, (@1)";

        await session.CommandAsync(command, default);

        Assert.That(server.Messages[0], Is.EqualTo(command + "\0"));
        Assert.That(await session.QueryNumberAsync("VOLT? (@1)", "V", default), Is.EqualTo(2.5));
    }

    [Test]
    public async Task Vxi11_reports_its_time_out_with_the_instruments_complaint_and_keeps_a_deadline_of_its_own()
    {
        using var server = new Vxi11Server(simulator.Responders[Roles.Supply]);
        using var session = Session("supply", $"TCPIP::127.0.0.1,{server.Port}::inst0::INSTR");
        using var unknownDevice = Session("supply", $"TCPIP::127.0.0.1,{server.Port}::gpib0,16");

        await Assert.ThatAsync(
            () => unknownDevice.IdentifyAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("no device of that name")
        );
        await Assert.ThatAsync(
            () => session.QueryAsync("NONSENSE?", default),
            Throws.TypeOf<BenchException>().With.Message.Contains("did not answer 'NONSENSE?'")
        );
        Assert.That(await session.QueryAsync("OUTP? (@1)", default), Is.EqualTo("0"));

        server.Hung = true;
        await Assert.ThatAsync(
            () => session.QueryAsync("OUTP? (@1)", default, Brief),
            Throws.TypeOf<BenchException>().With.Message.Contains("within 100 ms")
        );
    }

    [Test]
    public async Task Other_peoples_clients_can_drive_the_simulated_supply()
    {
        const string PyVisaScript = """
            import pyvisa, sys
            supply = pyvisa.ResourceManager("@py").open_resource(sys.argv[1], read_termination="\n")
            supply.write("SOURce:VOLTage 2.5,(@2)")
            print(supply.query("*IDN?"), supply.query("SYST:ERR?"))
            """;
        var resource = simulator.Settings.Instruments[Roles.Supply];
        var port = resource.Split("::")[2];

        var python = await Tool.RunAsync("/usr/bin/python3", "-c", PyVisaScript, resource);
        Assert.That(python, Does.StartWith("Keysight Technologies,E36312A,").And.Contain("No error"));

        var lxi = await Tool.RunAsync("lxi", "scpi", "--raw", "--address", "127.0.0.1", "--port", port, "VOLT? (@2)");
        Assert.That(lxi, Does.StartWith("+2.50000000E+00"));
    }

    private static ScpiSession Session(string name, string resource, ScpiOptions? options = null) =>
        new(name, VisaResource.Parse(resource), options ?? new ScpiOptions(), TimeProvider.System);

    private static Bench SerialBench(string role, LinkSettings link, Func<string, byte[]?> answer)
    {
        var settings = new BenchSettings
        {
            Instruments = { [role] = PseudoTerminal.Serve(answer) },
            Links = { [role] = link },
        };
        return Benches.Open(settings, TimeProvider.System);
    }

    private byte[]? AnswerAsSupplyOrLate(string line)
    {
        if (line != "LATE?")
        {
            return simulator.Responders[Roles.Supply](line);
        }

        Thread.Sleep(600);
        return "999\n"u8.ToArray();
    }
}
