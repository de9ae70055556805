namespace TestStation.Records;

/// <param name="Size">None until the lot is opened with one; it has no plan until then.</param>
/// <param name="Units">In the sample's order.</param>
public sealed partial record Lot(
    Guid Id,
    string Name,
    Recipe Recipe,
    bool Simulated,
    DateTimeOffset OpenedAt,
    int? Size,
    IReadOnlyList<ClassStanding> Classes,
    IReadOnlyList<LotUnit> Units
)
{
    public string Supplier { get; init; } = "";

    public bool InspectAll { get; init; }

    /// <summary>The units to pull, in the order in which to test them.</summary>
    public IReadOnlyList<string> Draw { get; init; } = [];

    public bool DrawIsOfSerials { get; init; }

    /// <summary>The name of the rejected lot that this one is, sorted and offered again.</summary>
    public string? Resubmits { get; init; }

    public DateTimeOffset? ClosedAt { get; init; }

    public string? ClosedBy { get; init; }

    public string? Concession { get; init; }

    /// <summary>
    /// Results that name the lot and are not in it: they came after it closed, or were made with another version of the
    /// recipe.
    /// </summary>
    public int LeftOut { get; init; }

    /// <summary>At a station: the centre decides it, and only this station's units are here.</summary>
    public bool IsShared { get; init; }

    /// <summary>
    /// At the centre, once QA has asked to close it: the stations that have yet to say that all their results are sent.
    /// </summary>
    public IReadOnlyList<string> Awaited { get; init; } = [];

    /// <summary>At a station: by serial, the results that counted when the centre last reported.</summary>
    public IReadOnlyDictionary<string, Verdict> OnLine { get; init; } = new Dictionary<string, Verdict>();

    public int SampleSize => Classes.Select(standing => standing.Plan.SampleSize).DefaultIfEmpty().Max();

    /// <summary>How many units of the sample have a result, here or on another station of the line.</summary>
    public int Tested
    {
        get
        {
            var sampleSize = SampleSize;
            var placed = Units.Where(unit => unit.Place is not null);
            if (OnLine.Count > 0)
            {
                var serials = OnLine.Keys.Union(placed.Select(unit => unit.Serial));
                return Math.Min(sampleSize, serials.Count());
            }

            // Without a size there is no sample to lie beyond.
            return placed.Count(unit => Size is null || unit.Place < sampleSize);
        }
    }

    public Disposition Disposition
    {
        get
        {
            if (Recorded is not null)
            {
                return Recorded.Disposition;
            }

            return Concession is null ? DispositionByPlan : Disposition.Conceded;
        }
    }

    /// <summary>Why it has its disposition.</summary>
    public Message Explanation
    {
        get
        {
            if (Recorded is not null)
            {
                return Recorded.Explanation;
            }

            if (Classes.Count == 0)
            {
                return LotMessages.NoPlanYet;
            }

            var deciding = Classes.Where(standing => standing.Disposition == DispositionByPlan);
            var byPlan = LotMessages.Standing(deciding.Select(standing => standing.Explanation));
            return Concession is null ? byPlan : LotMessages.Conceded(byPlan, ClosedBy, Concession);
        }
    }

    /// <summary>Where there is one, it goes before what the units say.</summary>
    internal RecordedStanding? Recorded { get; init; }

    private Disposition DispositionByPlan
    {
        get
        {
            if (Classes.Any(standing => standing.Disposition == Disposition.Rejected))
            {
                return Disposition.Rejected;
            }

            if (Classes.Count > 0 && Classes.All(standing => standing.Disposition == Disposition.Accepted))
            {
                return Disposition.Accepted;
            }

            return Disposition.Open;
        }
    }
}
