namespace TestStation.Specification;

/// <summary>Where a run's time went, in milliseconds.</summary>
/// <param name="Waits">Those that the datasheet and the recipe require.</param>
/// <param name="Analysis">From the last frame to the defects.</param>
public sealed record Cycle(double Total, double Waits, double Instruments, double Operator, double Analysis)
{
    public double Overhead => Math.Max(0, Total - Waits - Instruments - Operator - Analysis);
}
