namespace TestStation.Statistics;

/// <summary>ISO 2859-1's switching rules, for one class of defect from one supplier. A switch applies from the next lot.</summary>
public sealed record Switching(Inspection Inspection = Inspection.Normal)
{
    public const int ScoreForReduced = 30;

    // On normal inspection, the acceptance number one AQL column tighter.
    private static readonly int[] AcceptNumbers = [1, 2, 3, 5, 7, 10, 14, 21];

    /// <summary>Kept on normal inspection only.</summary>
    public int Score { get; private init; }

    /// <summary>It still takes steady production and QA's approval.</summary>
    public bool MayReduce => Inspection == Inspection.Normal && Score >= ScoreForReduced;

    private int AcceptedInARow { get; init; }

    private int NotAccepted { get; init; }

    /// <param name="accept">The acceptance number of the plan that the lot was inspected under.</param>
    public Switching After(int accept, int nonconforming) =>
        (Inspection, Accepted: nonconforming <= accept) switch
        {
            (Inspection.Normal, true) => this with
            {
                AcceptedInARow = AcceptedInARow + 1,
                Score =
                    accept < 2 ? Score + 2
                    : nonconforming <= AcceptNumbers.Last(number => number < accept) ? Score + 3
                    : 0,
            },
            // Two within five lots leave at most three accepted between them.
            (Inspection.Normal, false) => NotAccepted > 0 && AcceptedInARow <= 3
                ? new(Inspection.Tightened)
                : new Switching { NotAccepted = 1 },
            (Inspection.Tightened, true) => AcceptedInARow == 4
                ? new()
                : this with
                {
                    AcceptedInARow = AcceptedInARow + 1,
                },
            (Inspection.Tightened, false) => NotAccepted == 4
                ? new(Inspection.Discontinued)
                : this with
                {
                    AcceptedInARow = 0,
                    NotAccepted = NotAccepted + 1,
                },
            (Inspection.Reduced, false) => new(),
            _ => this,
        };

    /// <summary>Whether QA may make this switch by its own word: approving reduced, ending it, or resuming after a stop.</summary>
    public bool Allows(Inspection to) =>
        (Inspection, to) switch
        {
            (Inspection.Normal, Inspection.Reduced) => MayReduce,
            (Inspection.Reduced, Inspection.Normal) or (Inspection.Discontinued, Inspection.Tightened) => true,
            _ => false,
        };
}
