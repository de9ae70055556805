using Microsoft.Data.Sqlite;
using TestStation.Records;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>
/// Fills a database. One lot, L1, goes through the store; SQL copies its runs, since each real one waits for the disk.
/// </summary>
internal static class LargeDatabase
{
    public const int LotSize = 500;
    public const int MeasurementsARun = 40;

    private const int UnitsABadOne = 20;

    /// <summary>Those whose rows belong to a run.</summary>
    private static readonly string[] DetailTables =
    [
        "Outcomes",
        "Attempts",
        "Measurements",
        "Defects",
        "Crops",
        "Violations",
        "Instruments",
    ];

    public static bool IsBad(int unit) => unit % UnitsABadOne == 0;

    public static string SerialOf(int unit, int copy) => $"SN{unit}-{copy}";

    public static Database WithMeasurements(string folder, int measurements)
    {
        var random = new Random(1);
        return WithRuns(folder, measurements / MeasurementsARun, unit => ResultWithReadings(unit, random));
    }

    /// <param name="resultOf">Is asked for each unit of the first lot.</param>
    public static Database WithRuns(string folder, int runs, Func<int, RunResult> resultOf)
    {
        var database = new Database(folder, "line-1", TimeProvider.System);
        var recipe = Parts.Recipe();
        database.Lots.Open(new LotOrder("L1", LotSize, InspectAll: true), recipe);
        for (var unit = 0; unit < LotSize; unit++)
        {
            var id = database.Runs.Begin(new RunOrder($"SN{unit}", "L1"), recipe, simulated: false);
            database.Runs.Finish(id, resultOf(unit));
        }

        CopyRuns(database.Path, copies: runs / LotSize - 1);
        return database;
    }

    private static RunResult ResultWithReadings(int unit, Random random)
    {
        var result = IsBad(unit) ? Results.Minor : Results.Pass;
        var current = result.Measurements.Single();
        List<Measurement> readings = [];
        for (var i = 0; i < MeasurementsARun; i++)
        {
            readings.Add(current with { Name = $"reading-{i}", Value = 5 + random.NextDouble() });
        }

        var attempt = result.Attempts[0] with { Measurements = readings };
        return result with { Attempts = [attempt] };
    }

    private static void CopyRuns(string file, int copies)
    {
        using var connection = new SqliteConnection($"Data Source={file};Pooling=False");
        connection.Open();
        foreach (var table in DetailTables.Prepend("Runs"))
        {
            Execute(connection, $"CREATE TEMP TABLE First{table} AS SELECT * FROM {table}");
        }

        for (var copy = 1; copy <= copies; copy++)
        {
            Execute(connection, SqlOfCopy(copy));
        }
    }

    /// <summary>Each copy's ids begin with its number. Its runs belong to no lot, and wait to be forwarded.</summary>
    private static string SqlOfCopy(int copy)
    {
        var details = DetailTables.Select(table =>
            $"UPDATE First{table} SET RunId = '{copy:X8}' || substr(RunId, 9); "
            + $"INSERT INTO {table} SELECT * FROM First{table};"
        );
        return $"""
            BEGIN;
            UPDATE FirstRuns SET
                Id = '{copy:X8}' || substr(Id, 9),
                Number = Number + {LotSize},
                LotId = NULL,
                Serial = 'SN' || ((Number - 1) % {LotSize}) || '-{copy}';
            INSERT INTO Runs SELECT * FROM FirstRuns;
            {string.Concat(details)}
            INSERT INTO Queue (Token, Kind, Subject)
                SELECT random(), '{QueueRow.Run}', Id FROM FirstRuns ORDER BY Number;
            COMMIT;
            """;
    }

    private static void Execute(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
