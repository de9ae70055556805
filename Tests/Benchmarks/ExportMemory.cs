using System.Diagnostics;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>The peak memory of a whole process, which BenchmarkDotNet does not measure.</summary>
internal static class ExportMemory
{
    public static void Measure(int measurements, IEnumerable<string> formats)
    {
        using var scratch = new Scratch();
        RecordsBenchmarks.Filled(scratch.Root, measurements).Dispose();
        foreach (var format in formats)
        {
            var (clock, peak) = (Stopwatch.StartNew(), 0L);
            using var process = Process.Start("dotnet", [typeof(Station.Cli).Assembly.Location, "export", scratch["out"], "--format", format, "--data", scratch.Root]);
            while (!process.WaitForExit(100))
            {
                process.Refresh();
                peak = Math.Max(peak, process.HasExited ? 0 : process.PeakWorkingSet64);
            }
            Console.WriteLine($"{measurements} measurements, {format}: {clock.Elapsed.TotalSeconds:0} s, peak {peak >> 20} MB, file {new FileInfo(scratch["out"]).Length >> 20} MB");
        }
    }
}
