using BenchmarkDotNet.Attributes;
using Microsoft.Data.Sqlite;
using TestStation.Documents;
using TestStation.Records;
using TestStation.Specification;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>A database of many lots of 500 units, each unit with 40 measurements.</summary>
public class RecordsBenchmarks
{
    private const int LotSize = 500,
        PerRun = 40;
    private static readonly Dictionary<int, (Scratch, Database)> Kept = [];
    private Scratch scratch = null!;
    private Database database = null!;

    [Params(1_000_000, 10_000_000)]
    public int Measurements { get; set; }

    /// <summary>Once for each size, since the larger takes minutes.</summary>
    [GlobalSetup]
    public void Fill()
    {
        if (!Kept.TryGetValue(Measurements, out var kept))
        {
            var folder = new Scratch();
            AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
            Kept[Measurements] = kept = (folder, Filled(folder.Root, Measurements));
        }
        (scratch, database) = kept;
    }

    [Benchmark]
    public StoredRun? FindSerial() =>
        database.Runs.Find(
            database
                .Runs.List(
                    new($"SN{Random.Shared.Next(LotSize)}-{Random.Shared.Next(1, Measurements / PerRun / LotSize)}")
                )
                .Single()
                .Id
        );

    [Benchmark]
    public string LotReport() => new ReportFolder(scratch.Root).Write(database.Lots.Get("L1"), database);

    internal static Database Filled(string folder, int measurements)
    {
        var random = new Random(1);
        return Filled(folder, measurements / PerRun, unit =>
        {
            var result = unit % 20 == 0 ? Results.Minor : Results.Pass;
            var readings = Enumerable
                .Range(0, PerRun)
                .Select(i =>
                    result.Measurements.Single() with
                    {
                        Name = $"reading-{i}",
                        Value = 5 + random.NextDouble(),
                    }
                );
            return result with { Attempts = [result.Attempts[0] with { Measurements = [.. readings] }] };
        });
    }

    /// <summary>One lot goes through the store; SQL copies its runs, since each real one waits for the disk.</summary>
    internal static Database Filled(string folder, int runs, Func<int, RunResult> resultOf)
    {
        var (database, recipe) = (new Database(folder, "line-1", TimeProvider.System), Parts.Recipe());
        database.Lots.Open(new("L1", LotSize, InspectAll: true), recipe);
        for (var unit = 0; unit < LotSize; unit++)
        {
            database.Runs.Finish(database.Runs.Begin(new($"SN{unit}", "L1"), recipe, simulated: false), resultOf(unit));
        }
        using var connection = new SqliteConnection($"Data Source={database.Path};Pooling=False");
        connection.Open();
        string Run(string sql)
        {
            using var command = new SqliteCommand(sql, connection);
            return $"{command.ExecuteScalar()}";
        }
        var tables = "Runs Outcomes Attempts Measurements Defects Crops Violations Instruments".Split(' ');
        Array.ForEach(tables, table => Run($"CREATE TEMP TABLE First{table} AS SELECT * FROM {table}"));
        for (var copy = 1; copy < runs / LotSize; copy++)
        {
            Run(
                "BEGIN;"
                    + string.Concat(
                        tables
                            .Select(table =>
                                table == "Runs"
                                    ? $"UPDATE FirstRuns SET Id = '{copy:X8}' || substr(Id, 9), Number = Number + {LotSize}, LotId = NULL, Serial = 'SN' || ((Number - 1) % {LotSize}) || '-{copy}';"
                                    : $"UPDATE First{table} SET RunId = '{copy:X8}' || substr(RunId, 9);"
                            )
                            .Zip(tables, (update, table) => $"{update} INSERT INTO {table} SELECT * FROM First{table};")
                    )
                    + $"INSERT INTO Queue (Token, Kind, Subject) SELECT random(), '{QueueRow.Run}', Id FROM FirstRuns ORDER BY Number; COMMIT"
            );
        }
        return database;
    }
}
