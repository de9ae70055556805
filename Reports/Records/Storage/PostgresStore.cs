using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace TestStation.Records;

/// <summary>A line's central database. Its writers take turns, as SQLite's do, so that rows are numbered in the order of their commits.</summary>
internal sealed class PostgresStore : Store
{
    private const long WritersTurn = 0x5465737453746174;

    private readonly NpgsqlDataSource source;
    private readonly DbContextOptions<CentralContext> options;
    private readonly string? password;
    private readonly Lock migrating = new();
    private bool migrated;

    public PostgresStore(string connection)
    {
        var settings = CentralAddress.Parse(connection);
        (Place, password, source) = (
            $"postgresql://{settings.Host}:{settings.Port}/{settings.Database}",
            settings.Password,
            NpgsqlDataSource.Create(settings)
        );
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
        catch (Exception e) when (CauseOf(e) is { } cause)
        {
            // The server may come back as another: restored, emptied or upgraded.
            migrated = false;
            source.Clear();
            var why = cause is PostgresException refusal ? refusal.MessageText : cause.GetBaseException().Message;
            // With no inner exception, so that nothing a driver has quoted can reach a log.
            throw new RecordsException(
                $"The central database ({Place}) cannot be used: {(password is { Length: > 0 } ? why.Replace(password, "***") : why)}"
            );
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
        context.Database.ExecuteSql($"SELECT pg_advisory_xact_lock({WritersTurn})");
        return transaction;
    }

    public override void Dispose() => source.Dispose();

    protected override void Insert(StationContext context, RowShape shape, IEnumerable<object> rows)
    {
        using var copy = ((NpgsqlConnection)context.Database.GetDbConnection()).BeginBinaryImport(
            $"COPY {shape.Target} FROM STDIN (FORMAT BINARY)"
        );
        foreach (var row in rows)
        {
            copy.StartRow();
            foreach (var value in shape.Values(row))
            {
                // SQLite forgets that times are UTC, and PostgreSQL's text cannot hold the NUL that a garbled reply may have.
                copy.Write(
                    value switch
                    {
                        DateTime time => DateTime.SpecifyKind(time, DateTimeKind.Utc),
                        string text => Storable(text),
                        string[] texts => Array.ConvertAll(texts, Storable),
                        _ => value,
                    }
                );
            }
        }
        copy.Complete();
    }

    private static string Storable(string text) => text.Replace('\0', '\uFFFD');

    private static Exception? CauseOf(Exception? e) =>
        e is null or RecordsException ? null
        : e is NpgsqlException or System.Net.Sockets.SocketException or TimeoutException ? e
        : CauseOf(e.InnerException);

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
                catch (PostgresException e)
                    when (tries < 5
                        && e.SqlState
                            is PostgresErrorCodes.UniqueViolation
                                or PostgresErrorCodes.DuplicateTable
                                or PostgresErrorCodes.DuplicateDatabase
                                or PostgresErrorCodes.DuplicateObject
                    )
                {
                    // Another station has just made it.
                }
            }
        }
    }
}
