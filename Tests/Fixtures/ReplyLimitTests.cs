using System.Text;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

public class ReplyLimitTests
{
    private static readonly ScpiOptions Patient = new() { Timeout = TimeSpan.FromMinutes(1) };

    [Test]
    public void An_endless_line_is_refused()
    {
        var reader = ReaderOf(new CannedTransport(new byte[1 << 16], endless: true));

        Assert.That(
            () => reader.ReadAsync(CancellationToken.None),
            Throws.TypeOf<IOException>().With.Message.Contains("longer than 16 MB")
        );
    }

    [TestCase(1, 20_000, "more than 10000 lines")]
    [TestCase(1 << 20, 17, "longer than 16 MB")]
    public async Task A_reply_of_endless_lines_is_refused_and_the_next_is_read(int length, int lines, string message)
    {
        using var instrument = new ScriptedInstrument();
        instrument.Script["ALL?"] = [Lines(new string('1', length), lines)];
        using var session = instrument.Session(Patient);

        await Assert.ThatAsync(
            () => session.QueryLinesAsync("ALL?", _ => false, CancellationToken.None),
            Throws.TypeOf<BenchException>().With.Message.Contains(message)
        );
        Assert.That(await session.QueryAsync("PLAIN?", CancellationToken.None), Is.EqualTo("1.5"));
    }

    [Test]
    public async Task Each_question_has_the_limits_afresh()
    {
        using var instrument = new ScriptedInstrument();
        instrument.Script["ALL?"] = [Lines("1", 9999) + "END\n"];
        using var session = instrument.Session(Patient);

        for (var i = 0; i < 2; i++)
        {
            var lines = await session.QueryLinesAsync("ALL?", line => line == "END", CancellationToken.None);
            Assert.That(lines, Has.Length.EqualTo(10_000));
        }
    }

    [TestCase("#9500000000abc", "it hung up")]
    [TestCase("#9999999999abc", "at most 512 MB")]
    public void A_blocks_header_alone_takes_no_memory(string reply, string message)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var reader = ReaderOf(new CannedTransport(Encoding.ASCII.GetBytes(reply)));
        var reading = reader.ReadAsync(CancellationToken.None);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That(allocated, Is.LessThan(1 << 20));
        Assert.That(() => reading, Throws.TypeOf<IOException>().With.Message.Contains(message));
    }

    [Test]
    public async Task A_block_arrives_whole_across_the_steps_in_which_it_grows(
        [Values(0, 256 << 10, (256 << 10) + 1, 5_000_000)] int length,
        [Values(1000, int.MaxValue)] int pieceSize
    )
    {
        var payload = new byte[length];
        new Random(length).NextBytes(payload);
        byte[] sent = [.. Encoding.ASCII.GetBytes($"#7{length:D7}"), .. payload, .. "\nnext\n"u8];
        var reader = ReaderOf(new CannedTransport(sent, pieceSize));

        var block = await reader.ReadAsync(CancellationToken.None);
        var next = await reader.ReadAsync(CancellationToken.None);

        Assert.That(block.Bytes.SequenceEqual(payload));
        Assert.That(next.Bytes, Is.EqualTo("next"u8.ToArray()));
    }

    private static ReplyReader ReaderOf(CannedTransport transport) => new(transport, (byte)'\n');

    private static string Lines(string line, int count) => string.Concat(Enumerable.Repeat(line + "\n", count));
}
