using System.Globalization;
using CsCheck;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

[Parallelizable(ParallelScope.Children)]
public class ScpiSessionTests
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(300);

    private static IEnumerable<TestCaseData> AwkwardReplies() =>
        [
            new TestCaseData(new object[] { "+4.0", 30, "12E-02", 30, "\n" }, "+4.012E-02").SetArgDisplayNames(
                "in pieces"
            ),
            new TestCaseData(new object[] { "19.2\r\n" }, "19.2").SetArgDisplayNames("with CR"),
            new TestCaseData(new object[] { "3.8050\0\n" }, "3.8050").SetArgDisplayNames("with NUL"),
            new TestCaseData(new object[] { "\n" }, "").SetArgDisplayNames("empty"),
            new TestCaseData(new object[] { "#15a\nb", 30, "\nc\n" }, "a\nb\nc").SetArgDisplayNames("block holding LF"),
            new TestCaseData(new object[] { "#13abc" }, "abc").SetArgDisplayNames("block without LF"),
            new TestCaseData(new object[] { "#13abc", 60, "\r\n" }, "abc").SetArgDisplayNames("block with late LF"),
            new TestCaseData(new object[] { "#14abc\n" }, "abc\n").SetArgDisplayNames("block counting its LF"),
            new TestCaseData(new object[] { "1\n2\n" }, "1").SetArgDisplayNames("one reply too many"),
        ];

    private static IEnumerable<TestCaseData> LostReplies() =>
        [
            new TestCaseData([new object?[] { 700, "999\n" }]).SetArgDisplayNames("late"),
            new TestCaseData([Array.Empty<object?>()]).SetArgDisplayNames("never"),
            new TestCaseData([new object?[] { "1", 200, "1", 200, "1", 200, "1\n" }]).SetArgDisplayNames("dripping"),
            new TestCaseData([new object?[] { null }]).SetArgDisplayNames("hung up"),
            new TestCaseData([new object?[] { "#9999999999" }]).SetArgDisplayNames("absurd block"),
        ];

    [TestCaseSource(nameof(AwkwardReplies))]
    public async Task An_awkward_reply_is_read_whole_and_leaves_the_next_alone(object[] pieces, string expected)
    {
        using var instrument = new ScriptedInstrument { Script = { ["ODD?"] = pieces } };
        using var session = instrument.Session();
        Assert.That(
            (await session.QueryAsync("ODD?", default), await session.QueryAsync("PLAIN?", default)),
            Is.EqualTo((expected, "1.5"))
        );
    }

    [TestCaseSource(nameof(LostReplies))]
    public async Task A_lost_reply_is_an_error_is_not_asked_again_and_is_never_taken_for_the_next(object?[] pieces)
    {
        using var instrument = new ScriptedInstrument { Script = { ["ODD?"] = pieces } };
        using var session = instrument.Session();
        await Assert.ThatAsync(
            () => session.QueryAsync("ODD?", default, Brief),
            Throws.TypeOf<BenchException>().With.Message.Contains("did not answer 'ODD?'")
        );
        Assert.That(await session.QueryAsync("PLAIN?", default), Is.EqualTo("1.5"));
        Assert.That(instrument.Heard, Has.Exactly(1).EqualTo("ODD?"));
    }

    [Test]
    public async Task A_command_that_the_instrument_refuses_is_an_error_even_if_its_queue_never_empties()
    {
        using var instrument = new ScriptedInstrument
        {
            Script = { ["SYST:ERR?"] = ["-1.13E+02,\"Undefined header\"\n"] },
        };
        using var session = instrument.Session();
        await Assert.ThatAsync(
            () => session.CommandAsync("VOLT 3", default),
            Throws.TypeOf<BenchException>().With.Message.Contains("refused 'VOLT 3': -1.13E+02,\"Undefined header\"")
        );
    }

    [Test]
    public async Task A_query_that_meets_silence_is_reported_with_the_instruments_complaint()
    {
        using var simulator = Station.Simulation.Start(Parts.Recipe(), TimeProvider.System);
        using var session = new ScpiSession(
            "supply",
            VisaResource.Parse(simulator.Settings.Instruments["supply"]),
            new(),
            TimeProvider.System
        );
        await session.IdentifyAsync(default);
        await Assert.ThatAsync(
            () => session.QueryAsync("MEAS:FREQ?", default, Brief),
            Throws.TypeOf<BenchException>().With.Message.EndsWith("it reports -113,\"Undefined header\"")
        );
        await Assert.ThatAsync(() => session.CommandAsync("VOLT 1, (@1)", default), Throws.Nothing);
    }

    [Test]
    public async Task Each_command_is_one_send_with_the_instruments_terminator_and_its_pause()
    {
        using var listener = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        listener.Start();
        var (time, resource) = (
            new SteppingTime(),
            $"TCPIP::127.0.0.1::{((System.Net.IPEndPoint)listener.LocalEndpoint).Port}::SOCKET"
        );
        using var session = new ScpiSession(
            "supply",
            VisaResource.Parse(resource),
            new()
            {
                WriteTerminator = "\0",
                Pause = TimeSpan.FromMilliseconds(10),
                Timeout = TimeSpan.FromMinutes(1),
            },
            time
        );
        var asking = session.QueryAsync("A?", default);
        using var instrument = await listener.AcceptSocketAsync();
        var heard = new byte[64];
        Assert.That(heard[..await instrument.ReceiveAsync(heard)], Is.EqualTo("A?\0"u8.ToArray()));
        await instrument.SendAsync("1\n"u8.ToArray());
        // The reply is there, but the session's clock stands still, so its pause never ends.
        await Task.Delay(100);
        Assert.That(asking.IsCompleted, Is.False);
        time.Advance(10);
        Assert.That(await asking, Is.EqualTo("1"));
    }

    [Test]
    public async Task Text_cannot_smuggle_a_second_command()
    {
        using var instrument = new ScriptedInstrument();
        using var session = instrument.Session();
        await Assert.ThatAsync(
            () => session.SendAsync("DISP:TEXT 'a'\nOUTP 1", default),
            Throws.TypeOf<BenchException>()
        );
        Assert.That(instrument.Heard, Is.Empty);
    }

    [TestCase("9.9E37")]
    [TestCase("-9.90000000E+37")]
    [TestCase("+9.910000E+37")]
    [TestCase("NaN")]
    [TestCase("1e999")]
    [TestCase("1,234.5")]
    [TestCase("3,3")]
    [TestCase("1.0A")]
    [TestCase("")]
    public void What_is_not_a_reading_never_becomes_a_number(string reply) =>
        Assert.That(() => ScpiNumber.Parse(reply, "V"), Throws.TypeOf<FormatException>());

    [Test]
    public void Numbers_survive_the_wire_under_a_decimal_comma()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        Gen.Double[-1e6, 1e6]
            .Sample(
                value =>
                {
                    CultureInfo.CurrentCulture = commas;
                    return Math.Abs(ScpiNumber.Parse(ScpiNumber.Format(value) + "V", "V") - value)
                        <= 1e-9 * Math.Abs(value);
                },
                seed: "0000000000003",
                threads: 1
            );
    }

    [TestCase("TCPIP0::LocalHost::5025::socket", "TCPIP::127.0.0.1::5025::SOCKET")]
    [TestCase("TCPIP::dmm.lab", "tcpip0::DMM.LAB::inst0::INSTR")]
    [TestCase("GPIB0::7::INSTR", "gpib::7")]
    [TestCase("ASRL/dev/ttyUSB0", "ASRL/dev/ttyUSB0::INSTR")]
    public void Two_spellings_name_one_place(string one, string other) =>
        Assert.That(VisaResource.Parse(one).Place, Is.EqualTo(VisaResource.Parse(other).Place));

    [TestCase("TCPIP::host::0::SOCKET")]
    [TestCase("TCPIP::host::99999999999::SOCKET")]
    [TestCase("TCPIP::::5025::SOCKET")]
    [TestCase("127.0.0.1:5025")]
    [TestCase("TCPIP::host::SOCKET")]
    [TestCase("GPIB::31::INSTR")]
    [TestCase("USB::0x2A8D::INSTR")]
    [TestCase("ASRL0::INSTR")]
    public void A_wrong_resource_string_is_refused(string text) =>
        Assert.That(() => VisaResource.Parse(text), Throws.TypeOf<FormatException>());
}
