using BenchmarkDotNet.Attributes;
using TestStation.Documents;
using TestStation.Records;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>Finding a module and reporting a lot, in a <see cref="LargeDatabase"/>.</summary>
public class RecordsBenchmarks
{
    /// <summary>Each size is filled once, since the larger takes minutes.</summary>
    private static readonly Dictionary<int, FilledFolder> FilledBySize = [];

    private FilledFolder filled = null!;

    [Params(1_000_000, 10_000_000)]
    public int Measurements { get; set; }

    private Database Database => filled.Database;

    [GlobalSetup]
    public void Fill()
    {
        if (!FilledBySize.TryGetValue(Measurements, out var known))
        {
            var folder = new Scratch();
            AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
            var database = LargeDatabase.WithMeasurements(folder.Root, Measurements);
            known = new FilledFolder(folder.Root, database);
            FilledBySize[Measurements] = known;
        }

        filled = known;
    }

    [Benchmark]
    public StoredRun? FindSerial()
    {
        var lots = Measurements / LargeDatabase.MeasurementsARun / LargeDatabase.LotSize;
        var unit = Random.Shared.Next(LargeDatabase.LotSize);
        var serial = LargeDatabase.SerialOf(unit, copy: Random.Shared.Next(1, lots));
        var run = Database.Runs.List(new RunFilter(serial)).Single();
        return Database.Runs.Find(run.Id);
    }

    [Benchmark]
    public string LotReport() => new ReportFolder(filled.Path).Write(Database.Lots.Get("L1"), Database);

    private sealed record FilledFolder(string Path, Database Database);
}
