using Microsoft.Data.Sqlite;

namespace TestStation.Records;

/// <summary>A backup is a whole SQLite database of one instant, in a single file.</summary>
public static class Backups
{
    private static readonly string[] Endings = ["-wal", "-shm", ""];

    /// <summary>Tests go on meanwhile.</summary>
    /// <param name="file">By default, a new one in the data folder.</param>
    /// <returns>The file's full path, and how many runs it holds.</returns>
    public static (string File, int Runs) Take(Database database, string? file)
    {
        var target = Path.GetFullPath(file ?? NewName(database.File.Place, "backup", database.Time));
        return Path.Exists(target) || target.StartsWith(database.Path + "-", StringComparison.OrdinalIgnoreCase)
            ? throw new InputException($"{target}: this exists, and is left as it is; give another name")
            : (target, database.Read(context => Copy(SqliteStore.ConnectionOf(context), target)));
    }

    /// <returns>How many runs the folder now has, and where the database that it had is kept.</returns>
    public static (int Runs, string? Replaced) Restore(string file, string folder, TimeProvider time)
    {
        var target = SqliteStore.FileIn(folder);
        if (!File.Exists(file) || Path.GetFullPath(file) == target)
        {
            throw new InputException(
                $"{file}: {(File.Exists(file) ? "this is the database itself; give a backup of it" : "no such file")}"
            );
        }
        return SqliteStore.Guarded(target, () =>
        {
            using var alone = FileLock.Try(target + ".lock")
                ?? throw new RecordsException($"{target} is in use; stop the console and any run, and restore again");
            var (draft, kept) = (
                target + ".restoring",
                File.Exists(target) ? NewName(target, "before-restore", time) : null
            );
            var runs = CopyBackup(file, draft);
            // Moved as they are, since they may be too damaged to read. The log goes first, so that it never lies beside another database.
            foreach (var ending in Endings.Where(ending => File.Exists(target + ending)))
            {
                File.Move(target + ending, (kept ?? NewName(target, "before-restore", time)) + ending);
            }
            File.Move(draft, target);
            using var restored = Open(target, SqliteOpenMode.ReadWrite);
            SqliteStore.Texts(restored, "PRAGMA journal_mode = WAL");
            return (runs, kept);
        });
    }

    internal static string NewName(string database, string occasion, TimeProvider time)
    {
        var name = Path.Combine(
            Directory.CreateDirectory(Path.Combine(Path.GetDirectoryName(database)!, "backups")).FullName,
            $"{time.GetLocalNow():yyyyMMdd-HHmmss}-{occasion}"
        );
        return Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(n => n == 1 ? $"{name}.db" : $"{name}-{n}.db")
            .First(candidate => !Path.Exists(candidate));
    }

    /// <summary>The copy gets its name only once it has been read back and is on the disk.</summary>
    internal static int Copy(SqliteConnection source, string target)
    {
        var draft = $"{target}.{Guid.NewGuid():N}.part";
        try
        {
            using var command = new SqliteCommand("VACUUM INTO $file", source) { Parameters = { new("$file", draft) } };
            command.ExecuteNonQuery();
            int runs;
            using (var copy = Open(draft, SqliteOpenMode.ReadOnly))
            {
                SqliteStore.Examine(copy, readThrough: true);
                runs = int.Parse(SqliteStore.Texts(copy, "SELECT count(*) FROM Runs")[0]);
            }
            using (var written = File.OpenWrite(draft))
            {
                written.Flush(flushToDisk: true);
            }
            File.Move(draft, target, overwrite: true);
            return runs;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static int CopyBackup(string file, string draft)
    {
        using var backup = Open(file, SqliteOpenMode.ReadOnly);
        try
        {
            _ = SqliteStore.Guarded(file, () => SqliteStore.Examine(backup, readThrough: true)).HasTables
                ? 0
                : throw new RecordsException($"{file} is empty");
        }
        catch (RecordsException e)
        {
            throw new InputException($"Nothing was restored. {e.Message.Split("; put a backup")[0]}");
        }
        return Copy(backup, draft);
    }

    private static SqliteConnection Open(string file, SqliteOpenMode mode)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(file),
                Mode = mode,
                Pooling = false,
            }.ToString()
        );
        connection.Open();
        return connection;
    }
}
