namespace TestStation.Specification;

/// <summary>Reads a person's file, in whichever encoding and line ends their editor chose.</summary>
public static class UserFile
{
    internal const int MaxTextBytes = 64 << 20;

    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';

    /// <summary>Told when a file's encoding had to be guessed, for the current command or request.</summary>
    public static AsyncLocal<Action<string>?> OnGuess { get; } = new();

    /// <summary>How an .xls file starts, like the other documents of Office before 2007.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static byte[] ReadBytes(string path, long maxBytes) => Read(path, maxBytes, ReadWhole);

    /// <param name="vet">May look into the file and refuse it, before the whole of it is in memory.</param>
    public static byte[] ReadBytes(string path, long maxBytes, Action<Stream> vet) => Read(path, maxBytes, file =>
        {
            vet(file);
            return ReadWhole(file);
        });

    /// <summary>
    /// For a reader that has no need of the whole file in memory. The file is closed when it returns.
    /// </summary>
    public static T Read<T>(string path, long maxBytes, Func<FileStream, T> read)
    {
        try
        {
            using var file = Open(path);
            CheckIsSmallFile(path, file, maxBytes);
            return read(file);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw InputException.At(path, FileMessages.Missing);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw InputException.At(path, FileMessages.Unreadable(e));
        }
    }

    /// <summary>The text with line feeds only and no byte-order mark.</summary>
    public static string ReadText(string path, int maxBytes = MaxTextBytes) => Decode(path, ReadBytes(path, maxBytes));

    internal static string Decode(string path, byte[] bytes)
    {
        if (Workbook.IsWorkbook(bytes) || bytes.AsSpan().StartsWith(CompoundFileSignature))
        {
            throw InputException.At(path, FileMessages.IsWorkbook);
        }

        var text = EncodingDetector.Detect(path, bytes).GetString(bytes).TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile);
        if (text.Contains('\0'))
        {
            throw InputException.At(path, FileMessages.NotText);
        }

        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private static FileStream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw InputException.At(path, FileMessages.IsFolder);
        }

        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }

    private static void CheckIsSmallFile(string path, FileStream file, long maxBytes)
    {
        if (!file.CanSeek)
        {
            throw InputException.At(path, FileMessages.IsDevice);
        }

        if (file.Length > maxBytes)
        {
            throw InputException.At(path, FileMessages.TooLarge(file.Length, maxBytes));
        }
    }

    private static byte[] ReadWhole(FileStream file)
    {
        file.Position = 0;
        var bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
        file.ReadExactly(bytes);
        return bytes;
    }
}
