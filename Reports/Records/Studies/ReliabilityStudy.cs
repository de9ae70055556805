namespace TestStation.Records;

/// <summary>
/// The same modules tested before and after one stress. It stands at <c>review</c> until it is complete.
/// </summary>
public sealed partial record ReliabilityStudy(
    Guid Id,
    string Name,
    Recipe Recipe,
    string Stress,
    string Conditions,
    bool Simulated,
    DateTimeOffset OpenedAt,
    IReadOnlyList<StudyUnit> Units
)
{
    public Verdict Verdict
    {
        get
        {
            var bestPossible = Units.Count < SamplesNeeded ? Verdict.Review : Verdict.Pass;
            return Units.Select(unit => unit.Verdict).Append(bestPossible).Max();
        }
    }

    /// <summary>Why it has its verdict.</summary>
    public Message Explanation =>
        Verdict switch
        {
            Verdict.Fail => StudyMessages.Failed(CountUnits(Verdict.Fail), Units.Count),
            Verdict.Pass => StudyMessages.Passed(Units.Count),
            _ => StudyMessages.Incomplete(CountUnits(Verdict.Pass), Math.Max(Units.Count, SamplesNeeded)),
        };

    private int SamplesNeeded => Recipe.Reliability!.Samples;

    private int CountUnits(Verdict verdict) => Units.Count(unit => unit.Verdict == verdict);
}
