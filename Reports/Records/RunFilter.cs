namespace TestStation.Records;

/// <summary>Which runs are meant. What is left out narrows nothing.</summary>
/// <param name="Until">The first instant that is no longer meant.</param>
public sealed record RunFilter(
    string? Serial = null,
    string? Lot = null,
    string? Part = null,
    string? Study = null,
    DateTimeOffset? From = null,
    DateTimeOffset? Until = null,
    bool? Simulated = null,
    Purpose? Purpose = null
)
{
    public string? Station { get; init; }

    /// <summary>A piece of the serial, in any letter case.</summary>
    public string? SerialPiece { get; init; }

    [
        System.Diagnostics.CodeAnalysis.SuppressMessage("Globalization", "CA1304"),
        System.Diagnostics.CodeAnalysis.SuppressMessage("Globalization", "CA1311")
    ]
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1862",
        Justification = "The comparison becomes SQL."
    )]
    internal IQueryable<RunRow> Apply(StationContext context)
    {
        var (runs, from, until, purpose) = (
            context.Runs.AsQueryable(),
            From?.UtcDateTime,
            Until?.UtcDateTime,
            Purpose?.Name()
        );
        runs = Serial is null ? runs : runs.Where(run => run.Serial == Serial);
        runs = Lot is null
            ? runs
            : runs.Where(run =>
                context.Lots.Where(lot => lot.Name == Lot).Select(lot => (Guid?)lot.Id).Contains(run.LotId)
            );
        runs = SerialPiece is null ? runs : runs.Where(run => run.Serial.ToUpper().Contains(SerialPiece.ToUpper()));
        runs = Station is null ? runs : runs.Where(run => run.Station == Station);
        runs = Part is null ? runs : runs.Where(run => run.Part == Part);
        runs = Study is null ? runs : runs.Where(run => run.Study == Study);
        runs = from is null ? runs : runs.Where(run => run.StartedAt >= from);
        runs = until is null ? runs : runs.Where(run => run.StartedAt < until);
        runs = Simulated is null ? runs : runs.Where(run => run.Simulated == Simulated);
        return purpose is null ? runs : runs.Where(run => run.Purpose == purpose);
    }
}
