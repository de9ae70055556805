using System.Text.Json.Serialization;
using TestStation.Records;

namespace TestStation.Station;

// What programs see of runs and lots, on the command line and in the API. These names are a promise, and never follow the types behind them.

internal sealed record RunSummaryJson(
    Guid RunId,
    string Serial,
    Verdict Verdict,
    Verdict MachineVerdict,
    string Part,
    string? Lot,
    string Station,
    bool Simulated,
    Purpose Purpose,
    DateTimeOffset StartedAt,
    DateTimeOffset? FinishedAt
);

internal sealed record RunJson(
    Guid RunId,
    string Serial,
    string Part,
    string? Lot,
    bool Simulated,
    string Station,
    string? Operator,
    Purpose Purpose,
    DateTimeOffset StartedAt,
    DateTimeOffset? FinishedAt,
    Verdict Verdict,
    Verdict MachineVerdict,
    IEnumerable<ViolationJson> Violations,
    IEnumerable<string> Errors,
    bool OutputsOff,
    IEnumerable<MeasurementJson> Measurements,
    IEnumerable<DefectJson> Defects,
    IEnumerable<RulingJson> Rulings,
    IEnumerable<AttemptJson> Attempts,
    CycleJson? CycleMs,
    IEnumerable<string> Notes,
    string? Calibration,
    string RecipeHash,
    string? Report
);

internal sealed record ViolationJson(
    Severity Severity,
    string Rule,
    string Message,
    bool Doubtful,
    IEnumerable<int> Defects
);

internal sealed record MeasurementJson(
    string Name,
    double? Value,
    string Unit,
    double? Low,
    double? High,
    Verdict Verdict,
    string? Source,
    string? Assumed
);

internal sealed record AttemptJson(
    string Step,
    int Number,
    Verdict Verdict,
    string? Message,
    double DurationMs,
    bool Superseded,
    bool CleanUp
);

internal sealed record RulingJson(int Defect, RulingKind Action, string By, string Reason, DateTimeOffset At);

internal sealed record CycleJson(
    double Total,
    double Waits,
    double Instruments,
    double Operator,
    double Analysis,
    double Overhead
);

/// <summary>Keys that do not apply to a defect's kind are left out.</summary>
internal sealed record DefectJson(
    DefectKind Kind,
    double XMm,
    double YMm,
    double LengthMm,
    double WidthMm,
    string Zone,
    double AngleDegrees,
    double LengthUncertaintyMm,
    double WidthUncertaintyMm,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Column = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Row = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Channel? Channel = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Semu = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? SemuUncertainty = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? DepthMm = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Pattern? Pattern = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Remark = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? Counted = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Standing = null
);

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
);

internal sealed record ClassJson(
    Severity Class,
    double Aql,
    Statistics.Inspection Severity,
    string CodeLetter,
    int SampleSize,
    int Accept,
    int Reject,
    int Tested,
    int Nonconforming,
    Disposition Disposition
);
