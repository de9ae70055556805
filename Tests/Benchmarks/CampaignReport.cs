using TestStation.Records;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>Runs the fault campaign at length, and counts what came of each harm.</summary>
internal static class CampaignReport
{
    /// <returns>How many trials broke a promise.</returns>
    public static async Task<int> RunAsync(int faults, int kills, int seed)
    {
        var trials = await Campaign.RunAsync(seed, faults, kills, stations: 3, ShowProgress);
        Console.WriteLine();
        foreach (var ofOneHarm in trials.GroupBy(trial => trial.Harm).OrderBy(group => group.Key))
        {
            Console.WriteLine($"{ofOneHarm.Key}: {Summarise([.. ofOneHarm])}");
        }

        var broken = trials.Count(trial => trial.BrokePromise);
        Console.WriteLine($"{broken} of {trials.Count} trials broke a promise");
        return broken;
    }

    private static void ShowProgress(Trial trial) => Console.Error.Write(trial.BrokePromise ? $"\n{trial}\n" : ".");

    private static string Summarise(List<Trial> trials)
    {
        var steps = trials.DistinctBy(trial => trial.Step).Count();
        var notStruck = trials.Count(trial => !trial.WasStruck);
        var outcomes = trials
            .CountBy(trial => trial.Outcome)
            .OrderBy(outcome => outcome.Key)
            .Select(outcome => $"{outcome.Value} {outcome.Key}");
        return $"{trials.Count} trials at {steps} steps, {notStruck} not struck; {string.Join(", ", outcomes)}; {SummariseLots(trials)}";
    }

    private static string SummariseLots(List<Trial> trials)
    {
        var accepted = trials.Count(trial => trial.Lot == Disposition.Accepted);
        var rejected = trials.Count(trial => trial.Lot == Disposition.Rejected);
        var hidden = trials.Count(trial => trial.HidFault);
        return $"{accepted} lots accepted, {rejected} rejected, {hidden} of them for a run that did not end as a fail";
    }
}
