using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace TestStation.Records;

/// <summary>Puts what SQLite or the disk does wrong into words that name the file.</summary>
internal static class SqliteErrors
{
    /// <exception cref="RecordsException">For whatever the database or its disk does wrong.</exception>
    public static T Explain<T>(string file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e)
            when (e is SqliteException or DbUpdateException or IOException or UnauthorizedAccessException)
        {
            throw new RecordsException(Describe(file, e.GetBaseException()), e);
        }
    }

    private static Message Describe(string file, Exception cause) =>
        (cause as SqliteException)?.SqliteErrorCode switch
        {
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED => StorageMessages.Locked(file),
            raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB => StorageMessages.Damaged(file),
            raw.SQLITE_FULL => StorageMessages.DiskFull(file),
            _ => StorageMessages.Failed(file, cause.GetReason()),
        };
}
