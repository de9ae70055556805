using System.Text;
using CsCheck;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

public class ParserFuzzTests
{
    private const string Seed = "0000000000011";
    private const int Iterations = 3000;

    private static readonly string[] ResourceStarts =
    [
        "TCPIP::",
        "tcpip0::host",
        "TCPIP::[::1]",
        "ASRL",
        "USB::0x1::2::",
        "GPIB0::",
        "",
    ];

    private static readonly string[] ResourceParts =
    [
        .. new[] { "::", "::", "host", "5025", "0", "7", "65536", new string('9', 600) },
        .. new[] { "::SOCKET", "::INSTR", "inst0", "hislip0", ",", "[", "]", "%", ".", "COM3", "/dev/a" },
        .. new[] { " ", "\n", "\0", "\u212A", "٣" },
    ];

    private static readonly string[] NumberParts =
    [
        .. new[] { "1", "9.9", "9.91", "0", new string('0', 600), ".", ",", "E", "E37", "e+999", "-", "+" },
        .. new[] { "V", "mV", " ", "\r", "\0", "NaN", "Infinity", "∞", "#H1F" },
    ];

    private static readonly string[] ReplyParts =
    [
        .. new[] { "#", "#0", "#1", "#2", "#9", "0", "1", "3", "999" },
        .. new[] { "ab", "-", " ", "\n", "\n", "\r", "\0", "\u00FF" },
    ];

    [Test]
    public void A_resource_string_is_parsed_or_refused_in_one_short_line()
    {
        var texts = Gen.Select(Gen.OneOf(ResourceStarts), TextsOf(ResourceParts), (start, rest) => start + rest);

        texts.Sample(IsParsedOrRefusedBriefly, seed: Seed, iter: Iterations, threads: 1);
    }

    [Test]
    public void A_number_is_a_reading_or_refused_in_one_short_line()
    {
        var textsAndUnits = Gen.Select(TextsOf(NumberParts), Gen.OneOf("", "V", "E"));

        textsAndUnits.Sample(IsReadOrRefusedBriefly, seed: Seed, iter: Iterations, threads: 1);
    }

    [Test]
    public async Task Any_bytes_give_the_same_replies_in_whatever_pieces_they_arrive()
    {
        var cases = Gen.Select(TextsOf(ReplyParts), Gen.Int[1, 5], Gen.OneOf('\n', '\r'));

        await cases.SampleAsync(ReadsTheSameInPiecesAsync, seed: Seed, iter: Iterations, threads: 1);
    }

    [TestCase("TCPIP::\u212A", 0)]
    [TestCase("ASRL", 600)]
    [TestCase("ASRL", 390)]
    public void A_look_alike_letter_or_an_endless_port_is_refused(string start, int nines) =>
        Assert.That(
            () => VisaResource.Parse(start + new string('9', nines)),
            Throws.TypeOf<FormatException>().With.Message.Length.LessThan(300)
        );

    [Test]
    public void An_overloads_message_leaves_control_characters_out() =>
        Assert.That(
            () => ScpiNumber.Parse("\r9.9E37"),
            Throws.TypeOf<FormatException>().With.Message.Contains("overloaded (·9.9E37)")
        );

    private static Gen<string> TextsOf(string[] parts) =>
        Gen.OneOf(parts).Array[0, 8].Select(chosen => string.Concat(chosen));

    private static bool IsShortLine(string message) => message.Length < 500 && !message.Any(char.IsControl);

    private static bool IsParsedOrRefusedBriefly(string text)
    {
        try
        {
            var resource = VisaResource.Parse(text);
            var isPrintable = resource.Text.All(character => character is > ' ' and <= '~');
            return isPrintable && VisaResource.Parse(resource.Text).Place == resource.Place;
        }
        catch (FormatException e)
        {
            return IsShortLine(e.Message);
        }
    }

    private static bool IsReadOrRefusedBriefly(string text, string unit)
    {
        try
        {
            var value = ScpiNumber.Parse(text, unit);
            var couldBeMisread = text.Contains(',') || text.Contains("mV", StringComparison.Ordinal);
            return Math.Abs(value) < 9e37 && !couldBeMisread;
        }
        catch (FormatException e)
        {
            return IsShortLine(e.Message);
        }
    }

    private static async Task<bool> ReadsTheSameInPiecesAsync(string text, int pieceSize, char terminator)
    {
        var inPieces = await ReadUntilBrokenAsync(text, pieceSize, terminator);
        var atOnce = await ReadUntilBrokenAsync(text, int.MaxValue, terminator);
        return inPieces == atOnce;
    }

    /// <returns>Every reply, and why there were no more.</returns>
    private static async Task<string> ReadUntilBrokenAsync(string text, int pieceSize, char terminator)
    {
        var reader = new ReplyReader(new CannedTransport(Encoding.Latin1.GetBytes(text), pieceSize), (byte)terminator);
        var replies = "";
        try
        {
            while (true)
            {
                var reply = await reader.ReadAsync(CancellationToken.None);
                replies += $"{reply.IsBlock} {Convert.ToHexString(reply.Bytes)};";
            }
        }
        catch (IOException e)
        {
            Assert.That(IsShortLine(e.Message), e.Message);
            return replies + e.Message;
        }
    }
}
