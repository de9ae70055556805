namespace TestStation.Application;

/// <summary>
/// Tells a database, a backup and their side files from other files. It goes by what a file holds and what lies beside
/// it, since a link gives a file any number of paths.
/// </summary>
internal static class RecordFiles
{
    private const string DatabaseExtension = ".db";
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>SQLite and the station take any file of such a name for their own, so it need not exist yet.</summary>
    private static readonly string[] SideEndings = ["-wal", "-shm", "-journal", ".lock", ".restoring"];

    /// <summary>
    /// How SQLite's files begin (sqlite.org/fileformat.html): a database, a write-ahead log and its index in both byte
    /// orders, and a rollback journal.
    /// </summary>
    private static readonly byte[][] Signatures =
    [
        [.. "SQLite format 3\0"u8],
        [0x37, 0x7F, 0x06, 0x82],
        [0x37, 0x7F, 0x06, 0x83],
        [0x18, 0xE2, 0x2D, 0x00],
        [0x00, 0x2D, 0xE2, 0x18],
        [0xD9, 0xD5, 0x05, 0xF9, 0x20, 0xA1, 0x63, 0xD7],
    ];

    /// <param name="path">A full path.</param>
    /// <exception cref="IOException">Something is there that cannot be read.</exception>
    public static bool Include(string path) =>
        HasSignature(path) || IsNamedAsOne(path) || IsNamedAsOne(TargetOf(path).FullName);

    private static FileInfo TargetOf(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static bool IsNamedAsOne(string path)
    {
        var ending = Array.Find(SideEndings, side => path.EndsWith(side, AnyCase)) ?? "";
        var database = Path.GetFileName(path)[..^ending.Length];
        var folder = Path.GetDirectoryName(path);

        // A database that is empty or damaged has only its name to show for it.
        var hasExtension = database.EndsWith(DatabaseExtension, AnyCase);
        var mayBeOne = hasExtension || ending.Length > 0;
        if (!mayBeOne || !Directory.Exists(folder))
        {
            return false;
        }

        return Directory
            .EnumerateFiles(folder)
            .Where(file => Path.GetFileName(file).Equals(database, AnyCase))
            .Any(file => hasExtension || HasSignature(file));
    }

    private static bool HasSignature(string path)
    {
        // A named pipe has no length either, and opening one would wait for its writer.
        if (!File.Exists(path) || TargetOf(path) is { Exists: true, Length: 0 })
        {
            return false;
        }

        try
        {
            var start = ReadStart(path);
            return Signatures.Any(signature => start.AsSpan().StartsWith(signature));
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            // A link that leads nowhere.
            return false;
        }
    }

    private static byte[] ReadStart(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (!file.CanSeek)
        {
            return [];
        }

        var start = new byte[Signatures.Max(signature => signature.Length)];
        var length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..length];
    }
}
