using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Storage;

namespace TestStation.Records;

/// <summary>A station's own file, in WAL mode with every commit synchronised.</summary>
internal sealed class SqliteStore : Store
{
    /// <summary>Of the file that every user of the database holds open, and that a restore must have alone.</summary>
    public const string InUseEnding = ".lock";

    // A larger file takes too long to read through for each command; the console, the doctor and a backup do so at any
    // size.
    private const int AlwaysCheckedBytes = 32 << 20;

    // Another process may be backing up and migrating a large file.
    private static readonly TimeSpan MigrationPatience = TimeSpan.FromMinutes(10);

    private static readonly DbContextOptions Options = new DbContextOptionsBuilder<StationContext>()
        .UseSqlite()
        .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
        .Options;

    private readonly FileStream inUse;

    public SqliteStore(string folder, TimeProvider time)
    {
        Place = FileIn(folder);
        Running = new RunningRuns(Place + "-running");
        inUse = SqliteErrors.Explain(Place, () => MarkInUse(folder));
        try
        {
            SqliteErrors.Explain(Place, () => MigrateIfOlder(time));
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

    /// <summary>Runs plain SQL, and gives the first column of each row as text.</summary>
    public static List<string> Texts(SqliteConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        return [.. reader.Cast<DbDataRecord>().Select(row => $"{row[0]}")];
    }

    public static void UseWriteAheadLog(SqliteConnection connection) => Texts(connection, "PRAGMA journal_mode = WAL");

    public static SqliteConnection ConnectionOf(StationContext context) =>
        (SqliteConnection)context.Database.GetDbConnection();

    public void CheckIntegrity() => Use(context => SqliteFormat.Examine(ConnectionOf(context), readThrough: true));

    public override T Use<T>(Func<StationContext, T> work) => SqliteErrors.Explain(Place, () =>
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

    private static StationContext ContextOn(SqliteConnection connection)
    {
        var context = new StationContext(Options);
        context.Database.SetDbConnection(connection);
        return context;
    }

    private FileStream MarkInUse(string folder)
    {
        Directory.CreateDirectory(folder);
        var path = Place + InUseEnding;
        return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1);
    }

    private SqliteConnection NewConnection()
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = Place };
        return new SqliteConnection(settings.ToString()) { DefaultTimeout = (int)Patience.TotalSeconds };
    }

    private SqliteConnection Open()
    {
        var connection = NewConnection();
        try
        {
            connection.Open();
            var pragmas = $"PRAGMA synchronous = FULL; PRAGMA max_page_count = {MostPages}";
            using var command = new SqliteCommand(pragmas, connection);
            command.ExecuteNonQuery();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <returns>Whether it was older.</returns>
    private bool MigrateIfOlder(TimeProvider time)
    {
        using var connection = Open();
        var isSmall = new FileInfo(Place).Length <= AlwaysCheckedBytes;
        if (!SqliteFormat.Examine(connection, readThrough: isSmall).IsOlder)
        {
            return false;
        }

        // EF's own lock is a row, which a killed process would leave behind for ever; the system frees a file's.
        using var exclusive = FileLock.Wait(Place + ".migrating", MigrationPatience);

        // Another process may have migrated it during the wait.
        if (SqliteFormat.Examine(connection, readThrough: false) is { HasTables: true, IsOlder: true })
        {
            Backups.Copy(connection, Backups.NewName(Place, "before-upgrade", time));
        }

        Texts(connection, "DROP TABLE IF EXISTS __EFMigrationsLock");
        UseWriteAheadLog(connection);
        connection.CreateFunction<string, string>("serial_key", Serials.KeyOf);
        using var context = ContextOn(connection);
        context.Database.Migrate();
        return true;
    }
}
