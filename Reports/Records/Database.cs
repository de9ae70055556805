using System.Data.Common;
using System.Reflection;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;

namespace TestStation.Records;

/// <summary>The records cannot be read or written. The message names the file and the cause.</summary>
public sealed class RecordsException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A station's SQLite file. A commit is on the disk before it returns, and readers never block the run.</summary>
public sealed class Database : IDisposable
{
    private const string FileName = "teststation.db";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private readonly string connectionString;

    /// <param name="station">The name under which this station's runs are recorded.</param>
    public Database(string folder, string station, TimeProvider time)
    {
        (Path, Station, Time) = (System.IO.Path.GetFullPath(FileName, System.IO.Path.GetFullPath(folder)), station, time);
        connectionString = new SqliteConnectionStringBuilder { DataSource = Path, DefaultTimeout = (int)Patience.TotalSeconds }.ToString();
        Guarded(() =>
        {
            Directory.CreateDirectory(folder);
            Migrate();
            return 0;
        });
    }

    public string Path { get; }

    public RunStore Runs => new(this);

    public LotStore Lots => new(this);

    public SwitchingStore Switching => new(this);

    public StudyStore Studies => new(this);

    internal string Station { get; }

    internal TimeProvider Time { get; }

    internal DateTime Now => Time.GetUtcNow().UtcDateTime;

    public static bool ExistsIn(string folder) => File.Exists(System.IO.Path.Combine(folder, FileName));

    /// <exception cref="RecordsException">The file is damaged.</exception>
    public void CheckIntegrity() => Guarded(() =>
    {
        using var connection = Open();
        return Texts(connection, "PRAGMA quick_check(1)") is ["ok"] ? 0 : throw new RecordsException($"{Path}: the database is damaged; restore a backup");
    });

    public void Dispose()
    {
        using var pooled = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(pooled);
    }

    internal T Read<T>(Func<StationContext, T> query) => Guarded(() =>
    {
        using var connection = Open();
        using var context = ContextOn(connection);
        return query(context);
    });

    /// <summary>Holds the write lock from the start, so that what it checks is still true when it commits.</summary>
    internal T Write<T>(Func<StationContext, T> change) => Read(context =>
    {
        using var transaction = context.Database.BeginTransaction();
        var result = change(context);
        context.SaveChanges();
        transaction.Commit();
        return result;
    });

    private static StationContext ContextOn(SqliteConnection connection) =>
        new(new DbContextOptionsBuilder<StationContext>().UseSqlite(connection).UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options);

    private static List<string> Texts(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        using var reader = command.ExecuteReader();
        return [.. reader.Cast<DbDataRecord>().Select(row => $"{row[0]}")];
    }

    private SqliteConnection Open()
    {
        var connection = new SqliteConnection(connectionString);
        try
        {
            connection.Open();
            Texts(connection, "PRAGMA synchronous = FULL");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private void Migrate()
    {
        using var connection = Open();
        var known = typeof(Database).Assembly.GetTypes().Select(type => type.GetCustomAttribute<MigrationAttribute>()?.Id).OfType<string>().ToHashSet();
        var tables = Texts(connection, "SELECT name FROM sqlite_master WHERE type = 'table'");
        var applied = tables.Contains("__EFMigrationsHistory") ? Texts(connection, "SELECT MigrationId FROM __EFMigrationsHistory") : [];
        if (!known.IsSupersetOf(applied))
        {
            throw new RecordsException($"{Path} was written by a newer TestStation, and is left untouched; update this station");
        }
        if (applied.Count == 0 && tables.Exists(table => !table.StartsWith("__EF", StringComparison.Ordinal)))
        {
            throw new RecordsException($"{Path} is not a TestStation database, and is left untouched; choose another data folder");
        }
        if (applied.Count < known.Count)
        {
            // EF's own lock is a row, which a killed process would leave behind for ever; the system frees a file's.
            using var exclusive = FileLock.Wait(Path + ".migrating", Patience);
            Texts(connection, "DROP TABLE IF EXISTS __EFMigrationsLock");
            Texts(connection, "PRAGMA journal_mode = WAL");
            using var context = ContextOn(connection);
            context.Database.Migrate();
        }
    }

    private T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e is SqliteException or DbUpdateException or IOException or UnauthorizedAccessException)
        {
            throw new RecordsException($"{Path}: " + (e.GetBaseException() as SqliteException)?.SqliteErrorCode switch
            {
                5 or 6 => "another program keeps the database locked; close it",
                11 or 26 => "the database is damaged, and is left untouched; restore a backup",
                13 => "the disk is full",
                _ => e.GetBaseException().Message,
            }, e);
        }
    }
}
