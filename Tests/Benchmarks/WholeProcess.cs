using System.Diagnostics;
using TestStation.Records;
using TestStation.Simulator;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>The time and peak memory of a whole command, which BenchmarkDotNet does not measure.</summary>
internal static class WholeProcess
{
    public static async Task ExportsAsync(int measurements, IEnumerable<string> formats)
    {
        using var scratch = new Scratch();
        RecordsBenchmarks.Filled(scratch.Root, measurements).Dispose();
        foreach (var format in formats)
        {
            var cost = await CostAsync("export", scratch["out"], "--format", format, "--data", scratch.Root);
            Console.WriteLine(
                $"{measurements} measurements, {format}: {cost}, file {new FileInfo(scratch["out"]).Length >> 20} MB"
            );
        }
    }

    /// <summary>The runs are copies of two real simulated ones, with all their steps and maps; one in twenty has a defect and its crop.</summary>
    public static async Task DrainAsync(int runs)
    {
        using var scratch = new Scratch();
        await using var station = new StationUnderTest(scratch.Root);
        var session = station.Nest.Bench.OpenFor(Parts.Recipe());
        var good = await session.Rig.TestAsync(new(), default);
        session.Simulator!.Load(1, Fault.LargeSpot);
        var bad = await session.Rig.TestAsync(new(), default);
        RecordsBenchmarks.Filled(scratch.Root, runs, unit => unit % 20 == 0 ? bad : good).Dispose();
        await using var server = await Postgres.CreateAsync();
        var connection = server.NewConnection();
        var cost = await CostAsync("sync", "--to", connection, "--data", scratch.Root);
        Console.WriteLine(
            $"{Postgres.Sql(connection, "SELECT count(*) FROM \"Runs\"")} runs of {good.Measurements.Count()} measurements and {good.Attempts.Count} attempts, "
                + $"{new FileInfo(SqliteStore.FileIn(scratch.Root)).Length >> 20} MB, drained: {cost}"
        );
    }

    private static async Task<string> CostAsync(params string[] arguments)
    {
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var process = Command.Start(arguments);
        while (!process.WaitForExit(100))
        {
            process.Refresh();
            peak = Math.Max(peak, process.HasExited ? 0 : process.PeakWorkingSet64);
        }
        return process.ExitCode == 0
            ? $"{clock.Elapsed.TotalSeconds:0.0} s, peak {peak >> 20} MB"
            : throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
    }
}
