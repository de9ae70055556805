using System.Diagnostics;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>The time and peak memory of a whole command, which BenchmarkDotNet does not measure.</summary>
internal static class WholeProcess
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    public static async Task ExportsAsync(int measurements, IEnumerable<string> formats)
    {
        using var data = new Scratch();
        LargeDatabase.WithMeasurements(data.Root, measurements).Dispose();
        foreach (var format in formats)
        {
            var cost = await CostAsync("export", data["out"], "--format", format, "--data", data.Root);
            Console.WriteLine(
                $"{measurements} measurements, {format}: {cost}, file {Megabytes.OfFile(data["out"])} MB"
            );
        }
    }

    /// <summary>
    /// The runs are copies of two real simulated ones, with all their steps and maps; the bad one has a defect and its
    /// crop.
    /// </summary>
    public static async Task DrainAsync(int runs)
    {
        using var data = new Scratch();
        await using var station = new StationUnderTest(data.Root);
        var session = station.Nest.Bench.OpenFor(Parts.Recipe());
        var good = await session.Rig.TestAsync(new RunListener(), CancellationToken.None);
        session.Simulator!.Load(seed: 1, Fault.LargeSpot);
        var bad = await session.Rig.TestAsync(new RunListener(), CancellationToken.None);
        LargeDatabase.WithRuns(data.Root, runs, unit => LargeDatabase.IsBad(unit) ? bad : good).Dispose();

        await using var server = await Postgres.CreateAsync();
        var connection = server.NewConnection();
        var cost = await CostAsync("sync", "--to", connection, "--data", data.Root);

        var arrived = Postgres.Sql(connection, "SELECT count(*) FROM \"Runs\"");
        var size = Megabytes.OfFile(SqliteStore.FileIn(data.Root));
        Console.WriteLine(
            $"{arrived} runs of {good.Measurements.Count()} measurements and {good.Attempts.Count} attempts, "
                + $"{size} MB, drained: {cost}"
        );
    }

    private static async Task<string> CostAsync(params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Command.Start(arguments);

        // The system forgets a process's peak when it ends.
        var peakBytes = 0L;
        while (!process.WaitForExit(PollInterval))
        {
            process.Refresh();
            if (!process.HasExited)
            {
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            }
        }

        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
        }

        return $"{clock.Elapsed.TotalSeconds:0.0} s, peak {Megabytes.Of(peakBytes)} MB";
    }
}
