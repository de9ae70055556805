using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Support;

/// <summary>The numbers of the messages that one step sends.</summary>
/// <param name="Previous">The step before it; none for the first.</param>
internal sealed record StepMessages(string Name, string? Previous, int First, int Last)
{
    public int Count => Last - First + 1;

    /// <summary>An earlier step has found the module's fault by the time this one begins.</summary>
    public bool FollowsFault { get; init; }
}

/// <summary>Learns which messages each step sends, from one unharmed run of each kind of module.</summary>
internal sealed class MessageMap(TrialStation station)
{
    /// <summary>All the clean-up steps count as this one.</summary>
    public const string PowerDown = "power-down";

    private readonly Dictionary<string, OrderedDictionary<string, StepMessages>> stepsByModule = [];

    public static string NameOf(Fault? module) => module?.Name() ?? "good";

    /// <returns>By name, in the order in which they run.</returns>
    public async Task<OrderedDictionary<string, StepMessages>> StepsOfAsync(Fault? module)
    {
        var name = NameOf(module);
        if (!stepsByModule.TryGetValue(name, out var steps))
        {
            steps = await LearnAsync(module);
            stepsByModule[name] = steps;
        }

        return steps;
    }

    private async Task<OrderedDictionary<string, StepMessages>> LearnAsync(Fault? module)
    {
        OrderedDictionary<string, StepMessages> steps = [];
        var sentBefore = 0;
        var hasFailed = false;

        void Note(Attempt attempt)
        {
            var name = attempt.IsCleanUp ? PowerDown : attempt.Step;
            var first = sentBefore + 1;

            // A step that sends nothing is met with the first message after it.
            var last = Math.Max(station.Proxy.Count, first);
            steps[name] = steps.TryGetValue(name, out var known)
                ? known with
                {
                    Last = last,
                }
                : new StepMessages(name, steps.Keys.LastOrDefault(), first, last) { FollowsFault = hasFailed };
            hasFailed |= attempt.Verdict == Verdict.Fail;
            sentBefore = station.Proxy.Count;
        }

        // On a bench just opened, as a process has it.
        station.Proxy.ResetCount();
        station.CloseBench();
        station.LoadModule(module);
        var end = await station.TestAsync("UNHARMED", lot: null, new RunListener(Ended: Note));

        var expected = module is null ? Verdict.Pass : Verdict.Fail;
        if (end.Verdict != expected)
        {
            throw new InvalidOperationException($"An unharmed run of a {NameOf(module)} module gave {end}");
        }

        return steps;
    }
}
