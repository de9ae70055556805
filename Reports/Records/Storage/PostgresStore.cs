using System.Net.Sockets;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace TestStation.Records;

/// <summary>
/// A line's central database. Its writers take turns, as SQLite's do, so that rows are numbered in the order of their
/// commits.
/// </summary>
internal sealed class PostgresStore : Store
{
    // The key of the advisory lock that every writer takes: "TestStat" in ASCII.
    private const long WriteLockKey = 0x5465737453746174;

    // Stations that start together race to make or migrate the same database, and the losers try again.
    private const int MostMigrationTries = 5;

    private readonly NpgsqlDataSource source;
    private readonly DbContextOptions<CentralContext> options;
    private readonly string? password;
    private readonly Lock migrating = new();
    private bool migrated;

    public PostgresStore(string connection)
    {
        var settings = CentralAddress.Parse(connection);
        Place = $"postgresql://{settings.Host}:{settings.Port}/{settings.Database}";
        password = settings.Password;
        source = NpgsqlDataSource.Create(settings);
        options = new DbContextOptionsBuilder<CentralContext>()
            .UseNpgsql(source)
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
            .Options;
    }

    public override string Place { get; }

    public override T Use<T>(Func<StationContext, T> work)
    {
        try
        {
            using var context = new CentralContext(options);
            Migrate(context);
            context.Database.OpenConnection();
            return work(context);
        }
        catch (Exception e) when (FindServerOrLinkError(e) is { } cause)
        {
            // The server may come back as another: restored, emptied or upgraded.
            migrated = false;
            source.Clear();

            // With no inner exception, so that nothing a driver has quoted can reach a log.
            throw new RecordsException(StorageMessages.CentralUnusable(Place, DescribeWithoutPassword(cause)));
        }
    }

    public override IDbContextTransaction Begin(StationContext context)
    {
        var transaction = context.Database.BeginTransaction();

        // A sender whose cable is pulled must not keep its turn for the hours that TCP would take to notice.
        context.Database.ExecuteSqlRaw(
            """
            SET LOCAL idle_in_transaction_session_timeout = '20s'; SET LOCAL tcp_user_timeout = '20s';
            SET LOCAL tcp_keepalives_idle = 10; SET LOCAL tcp_keepalives_interval = 3; SET LOCAL tcp_keepalives_count = 3
            """
        );
        context.Database.ExecuteSql($"SELECT pg_advisory_xact_lock({WriteLockKey})");
        return transaction;
    }

    public override void Dispose() => source.Dispose();

    protected override void Insert(StationContext context, RowShape shape, IEnumerable<object> rows)
    {
        var connection = (NpgsqlConnection)context.Database.GetDbConnection();
        using var copy = connection.BeginBinaryImport($"COPY {shape.Target} FROM STDIN (FORMAT BINARY)");
        foreach (var row in rows)
        {
            copy.StartRow();
            foreach (var value in shape.Values(row))
            {
                copy.Write(Storable(value));
            }
        }

        copy.Complete();
    }

    /// <summary>SQLite forgets that times are UTC, and PostgreSQL's text cannot hold a garbled reply's NUL.</summary>
    private static object? Storable(object? value) =>
        value switch
        {
            DateTime time => DateTime.SpecifyKind(time, DateTimeKind.Utc),
            string text => WithoutNul(text),
            string[] texts => Array.ConvertAll(texts, WithoutNul),
            _ => value,
        };

    private static string WithoutNul(string text) => text.Replace('\0', '\uFFFD');

    /// <returns>
    /// None for a trouble that has been explained already, or that is not the server's or the link's.
    /// </returns>
    private static Exception? FindServerOrLinkError(Exception? trouble) =>
        trouble switch
        {
            null or RecordsException => null,
            NpgsqlException or SocketException or TimeoutException => trouble,
            _ => FindServerOrLinkError(trouble.InnerException),
        };

    private static bool MeansAlreadyMade(PostgresException refusal) =>
        refusal.SqlState
            is PostgresErrorCodes.UniqueViolation
                or PostgresErrorCodes.DuplicateTable
                or PostgresErrorCodes.DuplicateColumn
                or PostgresErrorCodes.DuplicateDatabase
                or PostgresErrorCodes.DuplicateObject;

    private string DescribeWithoutPassword(Exception cause)
    {
        var words = cause is PostgresException refusal ? refusal.MessageText : cause.GetBaseException().Message;
        return string.IsNullOrEmpty(password) ? words : words.Replace(password, "***");
    }

    private void Migrate(CentralContext context)
    {
        lock (migrating)
        {
            for (var tries = 1; !migrated; tries++)
            {
                try
                {
                    if (LacksMigrations<CentralContext>(Place, [.. context.Database.GetAppliedMigrations()]))
                    {
                        context.Database.Migrate();
                    }

                    migrated = true;
                }
                catch (PostgresException e) when (tries < MostMigrationTries && MeansAlreadyMade(e))
                {
                    // Another station has just made it.
                }
            }
        }
    }
}
