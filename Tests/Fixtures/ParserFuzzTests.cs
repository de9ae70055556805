using System.Text;
using CsCheck;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

public class ParserFuzzTests
{
    private const string Seed = "0000000000011";
    private const int Iterations = 3000;

    [Test]
    public void A_resource_string_is_parsed_or_refused_in_one_short_line() =>
        Gen.Select(
                Gen.OneOf("TCPIP::", "tcpip0::host", "TCPIP::[::1]", "ASRL", "USB::0x1::2::", "GPIB0::", ""),
                Texts(
                    "::",
                    "::",
                    "host",
                    "5025",
                    "0",
                    "7",
                    "65536",
                    new string('9', 600),
                    "::SOCKET",
                    "::INSTR",
                    "inst0",
                    "hislip0",
                    ",",
                    "[",
                    "]",
                    "%",
                    ".",
                    "COM3",
                    "/dev/a",
                    " ",
                    "\n",
                    "\0",
                    "\u212A",
                    "٣"
                ),
                (start, rest) => start + rest
            )
            .Sample(
                text =>
                {
                    try
                    {
                        var resource = VisaResource.Parse(text);
                        return resource.Text.All(c => c is > ' ' and <= '~')
                            && VisaResource.Parse(resource.Text).Place == resource.Place;
                    }
                    catch (FormatException e)
                    {
                        return IsShortLine(e.Message);
                    }
                },
                seed: Seed,
                iter: Iterations,
                threads: 1
            );

    [Test]
    public void A_number_is_a_reading_or_refused_in_one_short_line() =>
        Gen.Select(
                Texts(
                    "1",
                    "9.9",
                    "9.91",
                    "0",
                    new string('0', 600),
                    ".",
                    ",",
                    "E",
                    "E37",
                    "e+999",
                    "-",
                    "+",
                    "V",
                    "mV",
                    " ",
                    "\r",
                    "\0",
                    "NaN",
                    "Infinity",
                    "∞",
                    "#H1F"
                ),
                Gen.OneOf("", "V", "E")
            )
            .Sample(
                (text, unit) =>
                {
                    try
                    {
                        return Math.Abs(ScpiNumber.Parse(text, unit)) < 9e37
                            && !text.Contains(',')
                            && !text.Contains("mV", StringComparison.Ordinal);
                    }
                    catch (FormatException e)
                    {
                        return IsShortLine(e.Message);
                    }
                },
                seed: Seed,
                iter: Iterations,
                threads: 1
            );

    [Test]
    public void Any_bytes_give_the_same_replies_in_whatever_pieces_they_arrive() =>
        Gen.Select(
                Texts(
                    "#",
                    "#0",
                    "#1",
                    "#2",
                    "#9",
                    "0",
                    "1",
                    "3",
                    "999",
                    "ab",
                    "-",
                    " ",
                    "\n",
                    "\n",
                    "\r",
                    "\0",
                    "\u00FF"
                ),
                Gen.Int[1, 5],
                Gen.OneOf('\n', '\r')
            )
            .SampleAsync(
                async (text, piece, terminator) =>
                {
                    async Task<string> RepliesAsync(int size)
                    {
                        var (reader, replies) = (
                            new ReplyReader(new Feed(Encoding.Latin1.GetBytes(text), size), (byte)terminator),
                            ""
                        );
                        try
                        {
                            while (true)
                            {
                                var (bytes, isBlock) = await reader.ReadAsync(CancellationToken.None);
                                replies += $"{isBlock} {Convert.ToHexString(bytes)};";
                            }
                        }
                        catch (IOException e)
                        {
                            Assert.That(IsShortLine(e.Message), e.Message);
                            return replies + e.Message;
                        }
                    }
                    return await RepliesAsync(piece) == await RepliesAsync(int.MaxValue);
                },
                seed: Seed,
                iter: Iterations,
                threads: 1
            );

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

    private static Gen<string> Texts(params string[] words) =>
        Gen.OneOf(words).Array[0, 8].Select(chosen => string.Concat(chosen));

    private static bool IsShortLine(string message) => message.Length < 500 && !message.Any(char.IsControl);
}
