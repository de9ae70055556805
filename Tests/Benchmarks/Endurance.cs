using System.Net.Http.Json;
using System.Text.Json.Nodes;
using TestStation.Support;

namespace TestStation.Benchmarks;

internal static class Endurance
{
    public static async Task CampaignAsync(int faults, int kills, int seed)
    {
        var trials = await Campaign.RunAsync(seed, faults, kills, stations: 3, trial =>
            Console.Error.Write(trial.Breaches.Count > 0 ? $"\n{trial}\n" : ".")
        );
        Console.WriteLine();
        foreach (var harm in trials.GroupBy(trial => trial.Harm).OrderBy(harm => harm.Key))
        {
            Console.WriteLine(
                $"{harm.Key}: {harm.Count()} trials at {harm.DistinctBy(trial => trial.Step).Count()} steps, {harm.Count(trial => trial.Detail == "not struck")} not struck; "
                    + string.Join(
                        ", ",
                        harm.CountBy(trial => trial.Outcome)
                            .OrderBy(outcome => outcome.Key)
                            .Select(outcome => $"{outcome.Value} {outcome.Key}")
                    )
            );
        }
        Console.WriteLine(
            $"{Environment.ExitCode = trials.Count(trial => trial.Breaches.Count > 0)} of {trials.Count} trials broke a promise"
        );
    }

    /// <summary>A console in a process of its own, driven through its API. One unit in ten fails, and has its frames kept.</summary>
    public static async Task SoakAsync(int units)
    {
        using var scratch = new Scratch();
        var token = (await Command.RunAsync("token", "add", "soak", "--data", scratch.Root, "--json"))["token"];
        using var console = Command.Start(
            "serve",
            "--simulate",
            "--no-history",
            "--urls",
            "http://127.0.0.1:0",
            "--data",
            scratch.Root
        );
        var url = (await console.StandardOutput.ReadLineAsync())!
            .Split(' ')
            .First(word => word.StartsWith("http", StringComparison.Ordinal))
            .TrimEnd('.');
        using var api = new HttpClient
        {
            BaseAddress = new Uri(url),
            DefaultRequestHeaders = { Authorization = new("Bearer", token) },
        };
        List<(JsonNode Run, long Memory, int Handles, int Threads)> seen = [];
        for (var unit = 1; unit <= units; unit++)
        {
            using var started = (
                await api.PostAsJsonAsync(
                    "/api/runs",
                    new
                    {
                        serial = $"SN{unit}",
                        part = Parts.Small,
                        fault = unit % 10 == 5 ? "large-spot" : null,
                    }
                )
            ).EnsureSuccessStatusCode();
            JsonNode run = null!;
            while ((run = (await api.GetFromJsonAsync<JsonNode>(started.Headers.Location))!)["running"] is not null)
            {
                await Task.Delay(100);
            }
            console.Refresh();
            seen.Add((run, console.WorkingSet64 >> 20, console.HandleCount, console.Threads.Count));
            if (unit % 100 == 0 || unit == units)
            {
                var last = seen[^Math.Min(100, unit)..];
                Console.WriteLine(
                    $"To unit {unit}: {last.Min(one => one.Memory)} to {last.Max(one => one.Memory)} MB, median {Median(last.Select(one => (double)one.Memory))}; "
                        + $"{Median(last.Select(one => (double)one.Handles))} handles; {Median(last.Select(one => (double)one.Threads))} threads"
                );
            }
        }
        Console.WriteLine(
            string.Join(
                ", ",
                seen.CountBy(one => $"{one.Run["verdict"]}").Select(verdict => $"{verdict.Value} {verdict.Key}")
            )
        );
        Console.WriteLine(
            "Median cycle, ms: "
                + string.Join(
                    ", ",
                    seen[0].Run["cycleMs"]!
                        .AsObject()
                        .Select(part =>
                            $"{part.Key} {Median(seen.Select(one => (double)one.Run["cycleMs"]![part.Key]!))}"
                        )
                )
        );
        await Command.SignalAsync(console, "TERM");
    }

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);
}
