using System.Text;
using System.Text.Unicode;

namespace TestStation.Specification;

/// <summary>Tells a text file's encoding from its bytes: a form of Unicode, or else GBK or Windows-1252.</summary>
internal static class EncodingDetector
{
    private const int GbkCodePage = 936;
    private const int WesternCodePage = 1252;
    private const byte FirstHighByte = 0x80;
    private const byte FirstAccentedLetter = 0xC0;

    // What the decoder puts for bytes that are not UTF-8.
    private const char Replacement = '\uFFFD';

    // UTF-16 without a byte-order mark shows by the zero byte in each ASCII character.
    public static Encoding Detect(string path, byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => GuessCodePage(path, bytes),
        };

    private static Encoding GuessCodePage(string path, byte[] bytes)
    {
        RefuseDamagedUtf8(path, bytes);
        var isChinese = LooksChinese(bytes);
        var guess = FileMessages.EncodingGuessed(path, isChinese ? "GBK" : "Windows-1252");
        UserFile.OnGuess.Value?.Invoke(guess.English);
        return CodePagesEncodingProvider.Instance.GetEncoding(isChinese ? GbkCodePage : WesternCodePage)!;
    }

    // Text in a code page is hardly ever good UTF-8 by chance, so a file that mostly is has been damaged.
    private static void RefuseDamagedUtf8(string path, byte[] bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var good = text.Count(c => c > '~' && c != Replacement);
        var bad = text.Count(Replacement);
        if (good > 2 * bad)
        {
            var line = text.AsSpan(0, text.IndexOf(Replacement)).Count('\n') + 1;
            throw InputException.At($"{path}:{line}", FileMessages.StrayByte);
        }
    }

    // Everyday GBK is pairs of high bytes; accented Western letters stand between ASCII ones, alone or, as in Größe,
    // in twos.
    private static bool LooksChinese(byte[] bytes)
    {
        var chinese = 0;
        var western = 0;
        var at = 0;
        while (at < bytes.Length)
        {
            if (bytes[at] < FirstHighByte)
            {
                at++;
                continue;
            }

            var isPair = at + 1 < bytes.Length && bytes[at + 1] >= FirstHighByte;
            if (isPair && !IsPairInWesternWord(bytes, at))
            {
                chinese++;
            }
            else
            {
                western++;
            }

            at += 2;
        }

        return chinese > 2 * western;
    }

    private static bool IsPairInWesternWord(byte[] bytes, int at)
    {
        if (at == 0 || at + 2 >= bytes.Length)
        {
            return false;
        }

        return char.IsAsciiLetter((char)bytes[at - 1])
            && bytes[at] >= FirstAccentedLetter
            && bytes[at + 1] >= FirstAccentedLetter
            && char.IsAsciiLetterLower((char)bytes[at + 2]);
    }
}
