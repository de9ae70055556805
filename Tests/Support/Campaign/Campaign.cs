using System.Collections.Concurrent;

namespace TestStation.Support;

/// <summary>
/// Does each kind of harm at each step of a run in turn. The seed chooses the module, the message and the manner.
/// </summary>
internal sealed class Campaign
{
    /// <summary>Instruments that are slow on purpose sleep on the pool's threads.</summary>
    private const int LeastPoolThreads = 64;

    /// <summary>More than a campaign has trials, so that two seeds share none.</summary>
    private const int SeedSpacing = 100_003;

    private const int HarmsBesidesKill = (int)Harm.Kill;

    private readonly int seed;
    private readonly int faults;
    private readonly Action<Trial>? done;
    private readonly ConcurrentQueue<int> waiting;
    private readonly ConcurrentBag<Trial> trials = [];

    private Campaign(int seed, int faults, int kills, Action<Trial>? done)
    {
        this.seed = seed;
        this.faults = faults;
        this.done = done;
        waiting = new ConcurrentQueue<int>(Enumerable.Range(0, faults + kills));
    }

    /// <param name="faults">How many trials do a harm other than a kill.</param>
    /// <param name="stations">How many trials go on at once.</param>
    /// <param name="done">Is told of each trial as it ends.</param>
    public static async Task<List<Trial>> RunAsync(
        int seed,
        int faults,
        int kills,
        int stations,
        Action<Trial>? done = null
    )
    {
        ThreadPool.SetMinThreads(LeastPoolThreads, LeastPoolThreads);
        var campaign = new Campaign(seed, faults, kills, done);
        var workers = Enumerable.Range(0, stations).Select(_ => Task.Run(campaign.WorkOnOneStationAsync));
        await Task.WhenAll(workers);
        return [.. campaign.trials.OrderBy(trial => trial.Number)];
    }

    private async Task WorkOnOneStationAsync()
    {
        using var station = new TrialStation();
        var map = new MessageMap(station);
        var stepsOfGoodModule = await map.StepsOfAsync(module: null);
        var steps = stepsOfGoodModule.Keys.ToList();
        while (waiting.TryDequeue(out var number))
        {
            var random = new Random(seed * SeedSpacing + number);
            var harm = HarmOf(number, steps.Count);
            var plan = await TrialPlan.DrawAsync(number, harm, steps[number % steps.Count], map, random);
            var trial = await new TrialRunner(station, plan, random).RunAsync();
            trials.Add(trial);
            done?.Invoke(trial);
        }
    }

    /// <summary>Each round through the steps starts one harm further on, until every pair has had its turn.</summary>
    private Harm HarmOf(int number, int steps)
    {
        if (number >= faults)
        {
            return Harm.Kill;
        }

        var round = number / steps;
        var step = number % steps;
        return (Harm)((round + step) % HarmsBesidesKill);
    }
}
