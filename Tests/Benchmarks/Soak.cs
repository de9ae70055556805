using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>
/// Drives a console, in a process of its own, through its API, and watches whether the process grows.
/// </summary>
internal static class Soak
{
    private const int UnitsALine = 100;
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    public static async Task RunAsync(int units)
    {
        using var data = new Scratch();
        var program = await Command.RunAsync(Command.Line("token add soak --json --data", data.Root));
        using var console = Command.Start(
            Command.Line("serve --simulate --no-history --urls http://127.0.0.1:0 --data", data.Root)
        );
        using var api = new HttpClient { BaseAddress = await Command.ReadAddressAsync(console) };
        api.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", program["token"]);

        List<Sample> samples = [];
        for (var unit = 1; unit <= units; unit++)
        {
            var run = await TestAsync(api, unit);
            console.Refresh();
            samples.Add(
                new Sample(run, Megabytes.Of(console.WorkingSet64), console.HandleCount, console.Threads.Count)
            );
            if (unit % UnitsALine == 0 || unit == units)
            {
                ShowResources(unit, [.. samples.TakeLast(UnitsALine)]);
            }
        }

        ShowVerdicts(samples);
        ShowCycle(samples);
        await Command.SignalAsync(console, "TERM");
    }

    /// <summary>One unit in ten fails, and has its frames kept.</summary>
    private static async Task<JsonNode> TestAsync(HttpClient api, int unit)
    {
        var fault = unit % 10 == 5 ? "large-spot" : null;
        var request = new
        {
            serial = $"SN{unit}",
            part = Parts.Small,
            fault,
        };
        using var started = await api.PostAsJsonAsync("/api/runs", request);
        started.EnsureSuccessStatusCode();
        while (true)
        {
            var run = await api.GetFromJsonAsync<JsonNode>(started.Headers.Location);
            if (run!["running"] is null)
            {
                return run;
            }

            await Task.Delay(PollInterval);
        }
    }

    private static void ShowResources(int unit, List<Sample> samples)
    {
        var least = samples.Min(sample => sample.MemoryMb);
        var most = samples.Max(sample => sample.MemoryMb);
        var memory = Median(samples, sample => sample.MemoryMb);
        var handles = Median(samples, sample => sample.Handles);
        var threads = Median(samples, sample => sample.Threads);
        Console.WriteLine(
            $"To unit {unit}: {least} to {most} MB, median {memory}; {handles} handles; {threads} threads"
        );
    }

    private static void ShowVerdicts(List<Sample> samples)
    {
        var counts = samples.CountBy(sample => $"{sample.Run["verdict"]}");
        Console.WriteLine(string.Join(", ", counts.Select(count => $"{count.Value} {count.Key}")));
    }

    private static void ShowCycle(List<Sample> samples)
    {
        var phases = samples[0].CycleMs.Select(phase => phase.Key);
        var medians = phases.Select(phase => $"{phase} {Median(samples, sample => (double)sample.CycleMs[phase]!)}");
        Console.WriteLine($"Median cycle, ms: {string.Join(", ", medians)}");
    }

    private static double Median(List<Sample> samples, Func<Sample, double> valueOf) =>
        MathNet.Numerics.Statistics.Statistics.Median(samples.Select(valueOf));

    /// <summary>A run, and what the console's process held after it.</summary>
    private sealed record Sample(JsonNode Run, long MemoryMb, int Handles, int Threads)
    {
        public JsonObject CycleMs => Run["cycleMs"]!.AsObject();
    }
}
