using Microsoft.Data.Sqlite;

namespace TestStation.Records;

/// <summary>A backup is a whole SQLite database of one instant, in a single file.</summary>
public static class Backups
{
    // The log comes before the database, so that it is moved first and never lies beside another database.
    private static readonly string[] FileEndings = ["-wal", "-shm", ""];

    /// <summary>Tests go on meanwhile.</summary>
    /// <param name="file">By default, a new one in the data folder.</param>
    /// <returns>The file's full path, and how many runs it holds.</returns>
    public static (string File, int Runs) Take(Database database, string? file)
    {
        var target = Path.GetFullPath(file ?? NewName(database.File.Place, "backup", database.Time));
        var isReservedForDatabase = target.StartsWith(database.Path + "-", StringComparison.OrdinalIgnoreCase);
        if (Path.Exists(target) || isReservedForDatabase)
        {
            throw new InputException(BackupRefusals.Exists(target));
        }

        var runs = database.Read(context => Copy(SqliteStore.ConnectionOf(context), target));
        return (target, runs);
    }

    /// <returns>How many runs the folder now has, and where the database that it had is kept.</returns>
    public static (int Runs, string? Replaced) Restore(string file, string folder, TimeProvider time)
    {
        var target = SqliteStore.FileIn(folder);
        if (!File.Exists(file))
        {
            throw new InputException(BackupRefusals.NoSuchFile(file));
        }

        if (Path.GetFullPath(file) == target)
        {
            throw new InputException(BackupRefusals.IsTheDatabase(file));
        }

        return SqliteErrors.Explain(target, () => Replace(target, file, time));
    }

    internal static string NewName(string database, string occasion, TimeProvider time)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Path.GetDirectoryName(database)!, "backups"));
        var stem = Path.Combine(folder.FullName, $"{time.GetLocalNow():yyyyMMdd-HHmmss}-{occasion}");
        return FreeName.Find($"{stem}.db", number => $"{stem}-{number}.db", Path.Exists);
    }

    /// <summary>The copy gets its name only once it has been read back and is on the disk.</summary>
    /// <returns>How many runs it holds.</returns>
    internal static int Copy(SqliteConnection source, string target)
    {
        var draft = $"{target}.{Guid.NewGuid():N}.part";
        try
        {
            using var command = new SqliteCommand("VACUUM INTO $file", source);
            command.Parameters.AddWithValue("$file", draft);
            command.ExecuteNonQuery();

            var runs = ReadBack(draft);
            FlushToDisk(draft);
            File.Move(draft, target, overwrite: true);
            return runs;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static (int Runs, string? Replaced) Replace(string database, string backup, TimeProvider time)
    {
        using var exclusive = FileLock.Try(database + SqliteStore.InUseEnding);
        if (exclusive is null)
        {
            throw new RecordsException(BackupRefusals.DatabaseInUse(database));
        }

        var draft = database + ".restoring";
        var runs = CopyBackup(backup, draft);
        var replaced = SetAside(database, time);
        File.Move(draft, database);

        using var restored = Open(database, SqliteOpenMode.ReadWrite);
        SqliteStore.UseWriteAheadLog(restored);
        return (runs, replaced);
    }

    /// <summary>The files are moved as they are, since they may be too damaged to read.</summary>
    /// <returns>Where the database is kept; none if there was none, or only its log.</returns>
    private static string? SetAside(string database, TimeProvider time)
    {
        var endings = Array.FindAll(FileEndings, ending => File.Exists(database + ending));
        if (endings.Length == 0)
        {
            return null;
        }

        var kept = NewName(database, "before-restore", time);
        foreach (var ending in endings)
        {
            File.Move(database + ending, kept + ending);
        }

        return File.Exists(kept) ? kept : null;
    }

    private static int CopyBackup(string file, string draft)
    {
        using var backup = Open(file, SqliteOpenMode.ReadOnly);
        if (FindFault(backup, file) is { } fault)
        {
            throw new InputException(BackupRefusals.NothingRestored(fault));
        }

        return Copy(backup, draft);
    }

    private static Message? FindFault(SqliteConnection backup, string file)
    {
        try
        {
            var format = SqliteErrors.Explain(file, () => SqliteFormat.Examine(backup, readThrough: true));
            return format.HasTables ? null : BackupRefusals.Empty(file);
        }
        catch (RecordsException e)
        {
            return StorageMessages.WithoutRestoreAdvice(e.Reason);
        }
    }

    private static int ReadBack(string file)
    {
        using var copy = Open(file, SqliteOpenMode.ReadOnly);
        SqliteFormat.Examine(copy, readThrough: true);
        return int.Parse(SqliteStore.Texts(copy, "SELECT count(*) FROM Runs")[0]);
    }

    private static void FlushToDisk(string file)
    {
        using var written = File.OpenWrite(file);
        written.Flush(flushToDisk: true);
    }

    private static SqliteConnection Open(string file, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(file),
            Mode = mode,
            Pooling = false,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }
}
