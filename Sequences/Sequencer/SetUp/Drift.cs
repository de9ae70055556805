namespace TestStation.Sequencer;

/// <summary>One reading of the golden unit, beside what it read when it was taken as the reference.</summary>
/// <param name="Now">None if this run did not measure it.</param>
/// <param name="Allowed">Either way.</param>
public sealed partial record Drift(
    string Name,
    Message Label,
    string Unit,
    double Reference,
    double? Now,
    double Allowed
)
{
    public bool Holds
    {
        get
        {
            var change = Now is double now ? Math.Abs(now - Reference) : double.PositiveInfinity;
            return change <= Allowed;
        }
    }
}
