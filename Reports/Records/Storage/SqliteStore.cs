using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Storage;

namespace TestStation.Records;

/// <summary>A station's own file, in WAL mode with every commit synchronised.</summary>
internal sealed class SqliteStore : Store
{
    // A larger file takes too long to read through for each command; the console, the doctor and a backup do so at any size.
    private const int AlwaysCheckedBytes = 32 << 20;

    private static readonly DbContextOptions Options = new DbContextOptionsBuilder<StationContext>()
        .UseSqlite()
        .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
        .Options;

    private readonly FileStream inUse;

    public SqliteStore(string folder, TimeProvider time)
    {
        Place = FileIn(folder);
        Running = new RunningRuns(Place + "-running");
        inUse = Guarded(Place, () =>
        {
            Directory.CreateDirectory(folder);
            return new FileStream(Place + ".lock", FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite, 1);
        });
        try
        {
            Guarded(Place, () => Migrate(time));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override string Place { get; }

    public RunningRuns Running { get; }

    /// <summary>How long another program may hold the write lock.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>SQLite's own limit on the file's size, with which tests meet a full disk.</summary>
    public long MostPages { get; set; } = uint.MaxValue - 1;

    public static string FileIn(string folder) => Path.GetFullPath("teststation.db", Path.GetFullPath(folder));

    public static T Guarded<T>(string file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e)
            when (e is SqliteException or DbUpdateException or IOException or UnauthorizedAccessException)
        {
            throw new RecordsException(
                $"{file}: "
                    + (e.GetBaseException() as SqliteException)?.SqliteErrorCode switch
                    {
                        5 or 6 => "another program keeps the database locked; close it",
                        11 or 26 => Damaged,
                        13 => "the disk is full",
                        _ => e.GetBaseException().Message,
                    },
                e
            );
        }
    }

    public static List<string> Texts(SqliteConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        return [.. reader.Cast<DbDataRecord>().Select(row => $"{row[0]}")];
    }

    /// <summary>Refuses a file that is damaged, newer or another program's.</summary>
    /// <returns>Whether it has tables yet, and whether it needs migrating.</returns>
    public static (bool HasTables, bool IsOlder) Examine(SqliteConnection connection, bool readThrough)
    {
        var (file, tables) = (
            connection.DataSource,
            Texts(connection, "SELECT name FROM sqlite_master WHERE type = 'table'")
        );
        var applied = tables.Contains("__EFMigrationsHistory")
            ? Texts(connection, "SELECT MigrationId FROM __EFMigrationsHistory")
            : [];
        var older = LacksMigrations<StationContext>(file, applied);
        return applied.Count == 0 && tables.Exists(table => !table.StartsWith("__EF", StringComparison.Ordinal))
                ? throw new RecordsException($"{file} is not a TestStation database, and is left untouched")
            : (readThrough || older) && Texts(connection, "PRAGMA quick_check(1)") is not ["ok"]
                ? throw new RecordsException($"{file}: {Damaged}")
            : (applied.Count > 0, older);
    }

    public static SqliteConnection ConnectionOf(StationContext context) =>
        (SqliteConnection)context.Database.GetDbConnection();

    public void CheckIntegrity() => Use(context => Examine(ConnectionOf(context), readThrough: true));

    public override T Use<T>(Func<StationContext, T> work) => Guarded(Place, () =>
        {
            using var connection = Open();
            using var context = ContextOn(connection);
            return work(context);
        });

    public override IDbContextTransaction Begin(StationContext context) => context.Database.BeginTransaction();

    public override void Dispose()
    {
        using var pooled = NewConnection();
        SqliteConnection.ClearPool(pooled);
        Running.Dispose();
        inUse.Dispose();
    }

    protected override void Insert(StationContext context, RowShape shape, IEnumerable<object> rows) =>
        SqliteRows.Insert(ConnectionOf(context), shape, rows);

    private static string Damaged =>
        "the database is damaged, and is left untouched; put a backup in its place with 'teststation restore'";

    private static StationContext ContextOn(SqliteConnection connection)
    {
        var context = new StationContext(Options);
        context.Database.SetDbConnection(connection);
        return context;
    }

    private SqliteConnection NewConnection() =>
        new(new SqliteConnectionStringBuilder { DataSource = Place }.ToString())
        {
            DefaultTimeout = (int)Patience.TotalSeconds,
        };

    private SqliteConnection Open()
    {
        var connection = NewConnection();
        try
        {
            connection.Open();
            using var command = new SqliteCommand(
                $"PRAGMA synchronous = FULL; PRAGMA max_page_count = {MostPages}",
                connection
            );
            command.ExecuteNonQuery();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private bool Migrate(TimeProvider time)
    {
        using var connection = Open();
        if (!Examine(connection, new FileInfo(Place).Length <= AlwaysCheckedBytes).IsOlder)
        {
            return false;
        }
        // EF's own lock is a row, which a killed process would leave behind for ever; the system frees a file's.
        using var exclusive = FileLock.Wait(Place + ".migrating", TimeSpan.FromMinutes(10));
        if (Examine(connection, readThrough: false) is (HasTables: true, IsOlder: true))
        {
            Backups.Copy(connection, Backups.NewName(Place, "before-upgrade", time));
        }
        Texts(connection, "DROP TABLE IF EXISTS __EFMigrationsLock");
        Texts(connection, "PRAGMA journal_mode = WAL");
        using var context = ContextOn(connection);
        context.Database.Migrate();
        return true;
    }
}
