using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace TestStation.Statistics;

/// <summary>How well a sampling plan tells good lots from bad ones.</summary>
public static class OperatingCharacteristic
{
    // Far finer than a share is ever printed.
    private const double ShareAccuracy = 1e-9;

    /// <summary>
    /// The chance that a lot from a process with this share of nonconforming units is accepted (binomial).
    /// </summary>
    public static double ChanceOfAcceptance(SamplingPlan plan, double share)
    {
        if (AcceptsAnyLot(plan))
        {
            return 1;
        }

        // The binomial distribution's cumulative probability is this incomplete beta function.
        return SpecialFunctions.BetaRegularized(plan.SampleSize - plan.Accept, plan.Accept + 1, 1 - share);
    }

    /// <summary>The share of nonconforming units at which a lot is accepted with this chance.</summary>
    public static double ShareAt(SamplingPlan plan, double chance)
    {
        if (AcceptsAnyLot(plan))
        {
            return 1;
        }

        return Bisection.FindRoot(share => ChanceOfAcceptance(plan, share) - chance, 0, 1, ShareAccuracy);
    }

    private static bool AcceptsAnyLot(SamplingPlan plan) => plan.Accept >= plan.SampleSize;
}
