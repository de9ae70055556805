using TestStation.Simulator;

namespace TestStation.Support;

/// <summary>What one trial is going to do.</summary>
/// <param name="Module">What is wrong with the module; none for a good one.</param>
/// <param name="Step">The one in which the harm is done.</param>
/// <param name="Offset">How many of that step's messages go through before it.</param>
/// <param name="SignalDelayMs">How long after that message a signal is sent.</param>
internal sealed record TrialPlan(int Number, Harm Harm, Fault? Module, StepMessages Step, int Offset, int SignalDelayMs)
{
    /// <summary>
    /// A kill up to this long after power-down falls about the commit and the showing of the verdict.
    /// </summary>
    private const int LatestKillMs = 500;

    /// <summary>Half of the modules are good.</summary>
    private static readonly Fault?[] Modules =
    [
        null,
        null,
        null,
        Fault.HighCurrent,
        Fault.LargeSpot,
        Fault.DimBacklight,
    ];

    public string Serial => $"T{Number}";

    public string Lot => $"L{Number}";

    public bool IsGoodModule => Module is null;

    public bool IsSignal => Harm is Harm.Sigint or Harm.Sigterm or Harm.Kill;

    public static async Task<TrialPlan> DrawAsync(int number, Harm harm, string stepName, MessageMap map, Random random)
    {
        var module = Modules[random.Next(Modules.Length)];

        // A bad module's run may end before the step.
        var steps = await map.StepsOfAsync(module);
        if (!steps.ContainsKey(stepName))
        {
            module = null;
            steps = await map.StepsOfAsync(module);
        }

        var step = steps[stepName];
        var offset = random.Next(step.Count);
        var isLateKill = harm == Harm.Kill && stepName == MessageMap.PowerDown;
        var signalDelayMs = isLateKill ? random.Next(LatestKillMs) : 0;
        return new TrialPlan(number, harm, module, step, offset, signalDelayMs);
    }
}
