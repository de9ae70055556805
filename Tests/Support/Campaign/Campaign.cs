using System.Collections.Concurrent;

namespace TestStation.Support;

internal enum Harm
{
    DropConnection,
    DelayReply,
    GarbleReply,
    LoseCamera,
    LoseSupply,
    FillDisk,
    LockDatabase,
    Sigint,
    Sigterm,
    Kill,
}

/// <param name="Outcome">The verdict that was shown, or why there was none.</param>
/// <param name="Breaches">The promises that it broke.</param>
internal sealed record Trial(
    int Number,
    Harm Harm,
    string Step,
    string Detail,
    string Outcome,
    IReadOnlyList<string> Breaches
)
{
    public override string ToString() =>
        $"{Number}: {Harm} in {Step} ({Detail}) gave {Outcome}: {string.Join("; ", Breaches)}";
}

/// <summary>Does each kind of harm at each step of a run in turn. The seed chooses the module, the message and the manner.</summary>
internal static class Campaign
{
    public static async Task<List<Trial>> RunAsync(
        int seed,
        int faults,
        int kills,
        int stations,
        Action<Trial>? done = null
    )
    {
        // Instruments that are slow on purpose sleep on the pool's threads.
        ThreadPool.SetMinThreads(64, 64);
        var (numbers, trials) = (
            new ConcurrentQueue<int>(Enumerable.Range(0, faults + kills)),
            new ConcurrentBag<Trial>()
        );
        await Task.WhenAll(
            Enumerable
                .Range(0, stations)
                .Select(_ =>
                    Task.Run(async () =>
                    {
                        using var station = new TrialStation();
                        var steps = await station.StepsAsync();
                        while (numbers.TryDequeue(out var number))
                        {
                            // Each round through the steps starts one harm further on, until every pair has had its turn.
                            var harm =
                                number < faults
                                    ? (Harm)((number % steps.Count + number / steps.Count) % (int)Harm.Kill)
                                    : Harm.Kill;
                            var trial = await station.TryAsync(
                                number,
                                harm,
                                steps[number % steps.Count],
                                new Random(seed * 100_003 + number)
                            );
                            trials.Add(trial);
                            done?.Invoke(trial);
                        }
                    })
                )
        );
        return [.. trials.OrderBy(trial => trial.Number)];
    }
}
