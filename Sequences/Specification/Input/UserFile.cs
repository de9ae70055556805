using System.Text;

namespace TestStation.Specification;

/// <summary>Reads a person's file, in whichever encoding and line ends their editor chose.</summary>
public static class UserFile
{
    internal const int MaxTextBytes = 64 << 20;

    /// <summary>Told when a file's encoding had to be guessed, for the current command or request.</summary>
    public static AsyncLocal<Action<string>?> OnGuess { get; } = new();

    public static byte[] ReadBytes(string path, long maxBytes) => ReadBytes(path, maxBytes, _ => { });

    /// <param name="vet">May look into the file and refuse it, before the whole of it is in memory.</param>
    public static byte[] ReadBytes(string path, long maxBytes, Action<Stream> vet)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new InputException($"{path}: this is a folder, where a file is needed");
            }
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (!stream.CanSeek)
            {
                throw new InputException($"{path}: this is a pipe or a device, where a file is needed");
            }
            if (stream.Length > maxBytes)
            {
                throw new InputException(
                    $"{path}: the file has {((stream.Length - 1) >> 20) + 1} MB; at most {maxBytes >> 20} MB are read"
                );
            }
            vet(stream);
            stream.Position = 0;
            var bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {e.Message}");
        }
    }

    /// <summary>The text with line feeds only and no byte-order mark.</summary>
    public static string ReadText(string path, int maxBytes = MaxTextBytes) => Decode(path, ReadBytes(path, maxBytes));

    internal static string Decode(string path, byte[] bytes)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InputException(
                $"{path}: this is a workbook or an archive, not text; only tables are read from workbooks, and only from .xlsx"
            );
        }
        var text = EncodingOf(path, bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\0')
            ? throw new InputException($"{path}: this is not a text file")
            : text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private static Encoding EncodingOf(string path, byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePageOf(path, bytes),
        };

    private static Encoding CodePageOf(string path, byte[] bytes)
    {
        // Text in a code page is hardly ever good UTF-8 by chance, so a file that mostly is has been damaged.
        var asUtf8 = Encoding.UTF8.GetString(bytes);
        if (asUtf8.Count(c => c > '~' && c != '\uFFFD') > 2 * asUtf8.Count('\uFFFD'))
        {
            throw new InputException(
                $"{path}:{asUtf8.AsSpan(0, asUtf8.IndexOf('\uFFFD')).Count('\n') + 1}: a byte here is not UTF-8, as the rest of the file is; retype that character"
            );
        }
        var chinese = LooksChinese(bytes);
        OnGuess.Value?.Invoke(
            $"{path} is not in Unicode, and was read as {(chinese ? "GBK" : "Windows-1252")}; if names look wrong, save it as UTF-8"
        );
        return CodePagesEncodingProvider.Instance.GetEncoding(chinese ? 936 : 1252)!;
    }

    // Everyday GBK is pairs of high bytes; accented Western letters stand between ASCII ones, alone or, as in Größe, in twos.
    private static bool LooksChinese(byte[] bytes)
    {
        int paired = 0,
            lone = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0x80)
            {
                continue;
            }
            var inWord =
                i > 0
                && i + 2 < bytes.Length
                && char.IsAsciiLetter((char)bytes[i - 1])
                && Math.Min(bytes[i], bytes[i + 1]) >= 0xC0
                && char.IsAsciiLetterLower((char)bytes[i + 2]);
            if (++i < bytes.Length && bytes[i] >= 0x80 && !inWord)
            {
                paired++;
            }
            else
            {
                lone++;
            }
        }
        return paired > 2 * lone;
    }
}
