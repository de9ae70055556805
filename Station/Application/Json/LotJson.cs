using TestStation.Statistics;

namespace TestStation.Application;

internal sealed record LotJson(
    string Lot,
    string Part,
    string Supplier,
    int? Size,
    IEnumerable<string> Draw,
    string? Resubmits,
    string? ClosedBy,
    string? Concession,
    bool Simulated,
    Disposition Disposition,
    string Reason,
    bool Closed,
    int Units,
    int LeftOut,
    IEnumerable<ClassJson> Classes,
    string? Report
)
{
    /// <param name="report">The report's file or address.</param>
    public static LotJson From(Lot lot, string? report) =>
        new(
            lot.Name,
            lot.Recipe.Part,
            lot.Supplier,
            lot.Size,
            lot.Draw,
            lot.Resubmits,
            lot.ClosedBy,
            lot.Concession,
            lot.Simulated,
            lot.Disposition,
            lot.Explanation.English,
            Closed: lot.ClosedAt is not null,
            Units: lot.Units.Count(unit => unit.Counted is not null),
            lot.LeftOut,
            lot.Classes.Select(ClassJson.From),
            report
        );
}

internal sealed record ClassJson(
    Severity Class,
    double Aql,
    Inspection Severity,
    string CodeLetter,
    int SampleSize,
    int Accept,
    int Reject,
    int Tested,
    int Nonconforming,
    Disposition Disposition
)
{
    public static ClassJson From(ClassStanding standing) =>
        new(
            standing.Class,
            standing.Aql,
            standing.Inspection,
            standing.Plan.CodeLetter.ToString(),
            standing.Plan.SampleSize,
            standing.Plan.Accept,
            standing.Plan.Reject,
            standing.Tested,
            standing.Nonconforming,
            standing.Disposition
        );
}
