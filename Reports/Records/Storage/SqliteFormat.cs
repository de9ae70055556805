using Microsoft.Data.Sqlite;

namespace TestStation.Records;

/// <summary>What a SQLite file turns out to be.</summary>
/// <param name="HasTables">False for a file that no migration has touched.</param>
/// <param name="IsOlder">It needs migrating.</param>
internal sealed record SqliteFormat(bool HasTables, bool IsOlder)
{
    private const string HistoryTable = "__EFMigrationsHistory";
    private const string EfTablePrefix = "__EF";

    /// <param name="readThrough">Whether to look for damage; a file that is about to be migrated always is.</param>
    /// <exception cref="RecordsException">The file is damaged, newer or another program's.</exception>
    public static SqliteFormat Examine(SqliteConnection connection, bool readThrough)
    {
        var file = connection.DataSource;
        var tables = SqliteStore.Texts(connection, "SELECT name FROM sqlite_master WHERE type = 'table'");
        var applied = tables.Contains(HistoryTable)
            ? SqliteStore.Texts(connection, $"SELECT MigrationId FROM {HistoryTable}")
            : [];
        var isOlder = Store.LacksMigrations<StationContext>(file, applied);

        if (applied.Count == 0 && tables.Exists(table => !table.StartsWith(EfTablePrefix, StringComparison.Ordinal)))
        {
            throw new RecordsException(StorageMessages.AnotherProgramsFile(file));
        }

        if ((readThrough || isOlder) && SqliteStore.Texts(connection, "PRAGMA quick_check(1)") is not ["ok"])
        {
            throw new RecordsException(StorageMessages.Damaged(file));
        }

        return new SqliteFormat(HasTables: applied.Count > 0, isOlder);
    }
}
