using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Station;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

/// <summary>The simulated instruments behind links other than a socket, and before clients other than ours.</summary>
[Platform("Linux")]
public class TransportTests
{
    private SimulatedBench simulator = null!;

    [SetUp]
    public void Start() => simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System);

    [TearDown]
    public void Stop() => simulator.Dispose();

    [DllImport("libc", EntryPoint = "posix_openpt")]
    private static extern int OpenTerminal(int flags);

    [DllImport("libc", EntryPoint = "unlockpt")]
    private static extern int Unlock(int terminal);

    [DllImport("libc", EntryPoint = "ptsname")]
    private static extern nint NameOf(int terminal);

    /// <returns>The resource string of a pseudo-terminal with an instrument at its far end.</returns>
    private static string BehindTerminal(Func<string, byte[]?> answer)
    {
        const int ReadWriteWithoutControl = 0x102;
        var terminal = OpenTerminal(ReadWriteWithoutControl);
        Assert.That(Unlock(terminal), Is.Zero);
        var (name, far) = (
            Marshal.PtrToStringUTF8(NameOf(terminal))!,
            new FileStream(new SafeFileHandle(terminal, ownsHandle: true), FileAccess.ReadWrite, 0)
        );
        // The far end would see a hang-up whenever the station reopens its side, unless that side stays open.
        var keeper = OpenNear(System.Text.Encoding.UTF8.GetBytes(name + "\0"), ReadWriteWithoutControl);
        Assert.That(keeper, Is.Positive);
        new Thread(() =>
        {
            for (
                var line = "";
                far.ReadByte() is >= 0 and var next;
                line = next is '\r' or '\n' ? "" : line + (char)next
            )
            {
                far.Write(next is '\r' or '\n' && line.Length > 0 ? answer(line) : null);
            }
        })
        {
            IsBackground = true,
        }.Start();
        return $"ASRL{name}::INSTR";
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int OpenNear(byte[] path, int flags);

    [Test]
    public async Task Serial_carries_a_supply_and_survives_a_late_reply()
    {
        var resource = BehindTerminal(line =>
        {
            Thread.Sleep(line == "LATE?" ? 600 : 0);
            return line == "LATE?" ? "999\n"u8.ToArray() : simulator.Responders[Roles.Supply](line);
        });
        using var bench = Benches.Open(
            new()
            {
                Instruments = { [Roles.Supply] = resource },
                Links =
                {
                    [Roles.Supply] = new() { Baud = 115_200, WriteTerminator = "\r\n" },
                },
            },
            TimeProvider.System
        );
        await bench.Supply.ConfigureAsync(1, 1.8, 0.03, 2.2, default);
        await bench.Supply.SwitchAsync(1, true, default);
        await Assert.ThatAsync(
            () => bench.Session(Roles.Supply).QueryAsync("LATE?", default, TimeSpan.FromMilliseconds(100)),
            Throws.TypeOf<BenchException>()
        );
        Assert.That(await bench.Supply.VoltsAsync(1, default), Is.EqualTo(1.8).Within(0.01));
    }

    [Test]
    public async Task Serial_carries_a_colour_meter_with_its_own_terminator()
    {
        // A pseudo-terminal has no parity bit.
        var link = new LinkSettings { DataBits = 8, Parity = System.IO.Ports.Parity.None };
        using var bench = Benches.Open(
            new()
            {
                Instruments = { [Roles.ColorMeter] = BehindTerminal(simulator.Responders[Roles.ColorMeter]) },
                Links = { [Roles.ColorMeter] = link },
            },
            TimeProvider.System
        );
        await bench.ColorMeter.PrepareAsync(default);
        Assert.That(
            await bench.ColorMeter.MeasureAsync(default),
            Is.EqualTo(new Light(0, null, null) { IsBelowRange = true })
        );
        Assert.That(
            bench.Session(Roles.ColorMeter).Options.Serial,
            Has.Property("Baud").EqualTo(38400).And.Property("StopBits").EqualTo(2)
        );
    }

    [Test]
    public async Task A_missing_serial_port_is_explained()
    {
        using var session = new ScpiSession(
            "meter",
            VisaResource.Parse("ASRL/dev/ttyNothing::INSTR"),
            new(),
            TimeProvider.System
        );
        await Assert.ThatAsync(
            () => session.IdentifyAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("cannot open /dev/ttyNothing")
        );
    }

    [Test]
    public async Task Vxi11_asks_the_port_mapper_splits_long_writes_and_keeps_the_instruments_terminator()
    {
        using var server = new Vxi11Server(simulator.Responders[Roles.Supply]);
        using var session = new ScpiSession(
            "supply",
            VisaResource.Parse("TCPIP::127.0.0.1"),
            new() { PortMapperPort = server.Port, WriteTerminator = "\0" },
            TimeProvider.System
        );
        var command = string.Concat(Enumerable.Repeat("VOLT 1.0, (@1);", 120)) + "VOLT 2.5, (@1)";
        await session.CommandAsync(command, default);
        Assert.That(
            (server.Messages[0], await session.QueryNumberAsync("VOLT? (@1)", "V", default)),
            Is.EqualTo((command + "\0", 2.5))
        );
    }

    [Test]
    public async Task Vxi11_reports_its_time_out_with_the_instruments_complaint_and_keeps_a_deadline_of_its_own()
    {
        using var server = new Vxi11Server(simulator.Responders[Roles.Supply]);
        using ScpiSession session =
                new(
                    "supply",
                    VisaResource.Parse($"TCPIP::127.0.0.1,{server.Port}::inst0::INSTR"),
                    new(),
                    TimeProvider.System
                ),
            other =
                new(
                    "supply",
                    VisaResource.Parse($"TCPIP::127.0.0.1,{server.Port}::gpib0,16"),
                    new(),
                    TimeProvider.System
                );
        await Assert.ThatAsync(
            () => other.IdentifyAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("no device of that name")
        );
        await Assert.ThatAsync(
            () => session.QueryAsync("NONSENSE?", default),
            Throws.TypeOf<BenchException>().With.Message.Contains("did not answer 'NONSENSE?'")
        );
        Assert.That(await session.QueryAsync("OUTP? (@1)", default), Is.EqualTo("0"));
        server.Hung = true;
        await Assert.ThatAsync(
            () => session.QueryAsync("OUTP? (@1)", default, TimeSpan.FromMilliseconds(100)),
            Throws.TypeOf<BenchException>().With.Message.Contains("within 100 ms")
        );
    }

    [Test]
    public async Task Other_peoples_clients_can_drive_the_simulated_supply()
    {
        var resource = simulator.Settings.Instruments[Roles.Supply];
        var python = await Tool.RunAsync(
            "/usr/bin/python3",
            "-c",
            """
            import pyvisa, sys
            supply = pyvisa.ResourceManager("@py").open_resource(sys.argv[1], read_termination="\n")
            supply.write("SOURce:VOLTage 2.5,(@2)")
            print(supply.query("*IDN?"), supply.query("SYST:ERR?"))
            """,
            resource
        );
        Assert.That(python, Does.StartWith("Keysight Technologies,E36312A,").And.Contain("No error"));
        Assert.That(
            await Tool.RunAsync(
                "lxi",
                "scpi",
                "--raw",
                "--address",
                "127.0.0.1",
                "--port",
                resource.Split("::")[2],
                "VOLT? (@2)"
            ),
            Does.StartWith("+2.50000000E+00")
        );
    }
}
