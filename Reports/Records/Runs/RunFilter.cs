using System.Linq.Expressions;

namespace TestStation.Records;

/// <summary>Which runs are meant. What is left out narrows nothing.</summary>
/// <param name="Serial">In any letter case or width.</param>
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

    internal IQueryable<RunRow> Apply(StationContext context)
    {
        var key = Serial is null ? null : Serials.KeyOf(Serial);
        var piece = SerialPiece is null ? null : Serials.KeyOf(SerialPiece);
        var from = From?.UtcDateTime;
        var until = Until?.UtcDateTime;
        var purpose = Purpose?.Name();
        var lotIds = context.Lots.Where(lot => lot.Name == Lot).Select(lot => (Guid?)lot.Id);

        IQueryable<RunRow> runs = context.Runs;
        runs = NarrowIfGiven(runs, Serial, run => run.SerialKey == key);
        runs = NarrowIfGiven(runs, Lot, run => lotIds.Contains(run.LotId));
        runs = NarrowIfGiven(runs, piece, run => run.SerialKey.Contains(piece!));
        runs = NarrowIfGiven(runs, Station, run => run.Station == Station);
        runs = NarrowIfGiven(runs, Part, run => run.Part == Part);
        runs = NarrowIfGiven(runs, Study, run => run.Study == Study);
        runs = NarrowIfGiven(runs, from, run => run.StartedAt >= from);
        runs = NarrowIfGiven(runs, until, run => run.StartedAt < until);
        runs = NarrowIfGiven(runs, Simulated, run => run.Simulated == Simulated);
        runs = NarrowIfGiven(runs, purpose, run => run.Purpose == purpose);
        return runs;
    }

    private static IQueryable<RunRow> NarrowIfGiven(
        IQueryable<RunRow> runs,
        object? value,
        Expression<Func<RunRow, bool>> condition
    ) => value is null ? runs : runs.Where(condition);
}
