namespace TestStation.Specification;

/// <summary>A defect, and what the recipe's tables make of it.</summary>
/// <param name="Number">From 1, in the order in which the defects were given.</param>
/// <param name="Explanation">Which band it counted in, or why it did not count.</param>
public sealed partial record GradedDefect(int Number, Defect Defect, Zone Zone, bool Counted, Message Explanation)
{
    /// <summary>Its size lies in a gap of the printed table, so it counts in the next larger band.</summary>
    public bool IsInGap => Explanation.Code == StandingMessages.InGapCode;
}
