using System.Net;
using System.Net.Sockets;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

[Parallelizable(ParallelScope.Children)]
public class ScpiSessionTests
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(300);

    [TestCaseSource(nameof(AwkwardReplies))]
    public async Task An_awkward_reply_is_read_whole_and_leaves_the_next_alone(object[] pieces, string expected)
    {
        using var instrument = new ScriptedInstrument { Script = { ["ODD?"] = pieces } };
        using var session = instrument.Session();

        var awkward = await session.QueryAsync("ODD?", default);
        var next = await session.QueryAsync("PLAIN?", default);

        Assert.That(awkward, Is.EqualTo(expected));
        Assert.That(next, Is.EqualTo("1.5"));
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
        using var instrument = new ScriptedInstrument();
        instrument.Script["SYST:ERR?"] = ["-1.13E+02,\"Undefined header\"\n"];
        using var session = instrument.Session();

        await Assert.ThatAsync(
            () => session.CommandAsync("VOLT 3", default),
            Throws.TypeOf<BenchException>().With.Message.Contains("refused 'VOLT 3': -1.13E+02,\"Undefined header\"")
        );
    }

    [Test]
    public async Task A_query_that_meets_silence_is_reported_with_the_instruments_complaint()
    {
        using var simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        var resource = VisaResource.Parse(simulator.Settings.Instruments["supply"]);
        using var session = new ScpiSession("supply", resource, new ScpiOptions(), TimeProvider.System);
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
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var port = ((IPEndPoint)listener.LocalEndpoint).Port;
        var time = new SteppingTime();
        var options = new ScpiOptions
        {
            WriteTerminator = "\0",
            Pause = TimeSpan.FromMilliseconds(10),
            Timeout = TimeSpan.FromMinutes(1),
        };
        var resource = VisaResource.Parse($"TCPIP::127.0.0.1::{port}::SOCKET");
        using var session = new ScpiSession("supply", resource, options, time);

        var asking = session.QueryAsync("A?", default);
        using var instrument = await listener.AcceptSocketAsync();
        var heard = new byte[64];
        var count = await instrument.ReceiveAsync(heard);
        Assert.That(heard[..count], Is.EqualTo("A?\0"u8.ToArray()));

        // The reply is there, but the session's clock stands still, so its pause never ends.
        await instrument.SendAsync("1\n"u8.ToArray());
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

    private static IEnumerable<TestCaseData> AwkwardReplies() =>
        [
            Awkward("in pieces", ["+4.0", 30, "12E-02", 30, "\n"], "+4.012E-02"),
            Awkward("with CR", ["19.2\r\n"], "19.2"),
            Awkward("with NUL", ["3.8050\0\n"], "3.8050"),
            Awkward("empty", ["\n"], ""),
            Awkward("block holding LF", ["#15a\nb", 30, "\nc\n"], "a\nb\nc"),
            Awkward("block without LF", ["#13abc"], "abc"),
            Awkward("block with late LF", ["#13abc", 60, "\r\n"], "abc"),
            Awkward("block counting its LF", ["#14abc\n"], "abc\n"),
            Awkward("one reply too many", ["1\n2\n"], "1"),
        ];

    private static IEnumerable<TestCaseData> LostReplies() =>
        [
            Lost("late", [700, "999\n"]),
            Lost("never", []),
            Lost("dripping", ["1", 200, "1", 200, "1", 200, "1\n"]),
            Lost("hung up", [null]),
            Lost("absurd block", ["#9999999999"]),
        ];

    private static TestCaseData Awkward(string name, object[] pieces, string expected) =>
        new TestCaseData(pieces, expected).SetArgDisplayNames(name);

    private static TestCaseData Lost(string name, object?[] pieces) =>
        new TestCaseData([pieces]).SetArgDisplayNames(name);
}
