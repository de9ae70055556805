using MathNet.Numerics;

namespace TestStation.Statistics;

public static class OperatingCharacteristic
{
    /// <summary>The chance that a lot from a process with this share of nonconforming units is accepted (binomial).</summary>
    public static double ChanceOfAcceptance(SamplingPlan plan, double share) =>
        plan.Accept >= plan.SampleSize
            ? 1
            : SpecialFunctions.BetaRegularized(plan.SampleSize - plan.Accept, plan.Accept + 1, 1 - share);

    /// <summary>The share of nonconforming units at which a lot is accepted with this chance.</summary>
    public static double ShareAt(SamplingPlan plan, double chance) =>
        plan.Accept >= plan.SampleSize
            ? 1
            : MathNet.Numerics.RootFinding.Bisection.FindRoot(
                share => ChanceOfAcceptance(plan, share) - chance,
                0,
                1,
                1e-9
            );
}
