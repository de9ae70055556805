namespace TestStation.Statistics;

/// <summary>So many points, of the last few, lie beyond so many sigmas on one side of the centre.</summary>
internal sealed record RunRule(int Points, int OfLast, double Sigmas, Message Wording)
{
    private static readonly RunRule[] WesternElectric =
    [
        new(Points: 1, OfLast: 1, Sigmas: 3, new Message("spc.beyond-three-sigma", "beyond three sigma")),
        new(Points: 2, OfLast: 3, Sigmas: 2, new Message("spc.two-of-three", "two of three beyond two sigma")),
        new(Points: 4, OfLast: 5, Sigmas: 1, new Message("spc.four-of-five", "four of five beyond one sigma")),
        new(Points: 8, OfLast: 8, Sigmas: 0, new Message("spc.eight-in-a-row", "eight in a row on one side")),
    ];

    /// <param name="scores">Each point's distance above the centre, in standard errors.</param>
    public static Message? FirstBrokenAt(IReadOnlyList<double> scores, int index) =>
        Array.Find(WesternElectric, rule => rule.IsCompletedAt(scores, index))?.Wording;

    private bool IsCompletedAt(IReadOnlyList<double> scores, int index)
    {
        var isBeyond = Math.Abs(scores[index]) > Sigmas;
        if (!isBeyond)
        {
            return false;
        }

        var side = Math.Sign(scores[index]);
        var window = Math.Min(OfLast, index + 1);
        return Enumerable.Range(0, window).Count(back => scores[index - back] * side > Sigmas) >= Points;
    }
}
