using System.Text.Json;
using System.Text.Json.Serialization;
using TestStation.Records;
using TestStation.Statistics;

namespace TestStation.Station;

/// <summary>What programs see. These names are a promise, so they are written out here and never follow the types behind them.</summary>
internal static class JsonShapes
{
    public static JsonSerializerOptions Options { get; } = new(JsonFile.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.Never, RespectNullableAnnotations = false };

    public static object Of(Violation violation) => new { violation.Severity, violation.Rule, violation.Message, violation.Doubtful, violation.Defects };

    public static object Of(Measurement measurement) => new
    {
        measurement.Name,
        measurement.Value,
        measurement.Unit,
        measurement.Low,
        measurement.High,
        measurement.Verdict,
        measurement.Basis?.Source,
        measurement.Basis?.Assumed,
    };

    public static object Of(GradedDefect graded) => Of(graded.Defect, graded.Zone, graded.Counted, graded.Standing);

    /// <summary>Keys that do not apply to a defect's kind are left out.</summary>
    public static object Of(Defect defect, Zone zone, bool? counted = null, string? standing = null) => new Dictionary<string, object?>
    {
        ["kind"] = defect.Kind.Name(),
        ["xMm"] = Math.Round(defect.XMm, 5),
        ["yMm"] = Math.Round(defect.YMm, 5),
        ["lengthMm"] = Math.Round(defect.LengthMm, 5),
        ["widthMm"] = Math.Round(defect.WidthMm, 5),
        ["zone"] = zone.ToString(),
        ["column"] = defect.SubPixel?.Column,
        ["row"] = defect.SubPixel?.Row,
        ["channel"] = defect.SubPixel?.Channel.Name(),
        ["semu"] = defect.Semu,
        ["depthMm"] = defect.DepthMm,
        ["angleDegrees"] = defect.AngleDegrees,
        ["lengthUncertaintyMm"] = defect.Uncertainty.LengthMm,
        ["widthUncertaintyMm"] = defect.Uncertainty.WidthMm,
        ["semuUncertainty"] = defect.Semu is null ? null : defect.Uncertainty.Semu,
        ["pattern"] = defect.SeenOn?.Name(),
        ["remark"] = defect.Remark,
        ["counted"] = counted,
        ["standing"] = standing,
    }.Where(field => field.Value is not null).ToDictionary();

    public static object Of(RunSummary run) => new { runId = run.Id, run.Serial, run.Verdict, run.Part, run.Lot, run.Station, run.Simulated, run.Purpose, run.StartedAt, run.FinishedAt };

    public static object Of(StoredRun run, string? report) => new
    {
        runId = run.Summary.Id,
        run.Summary.Serial,
        run.Summary.Part,
        run.Summary.Lot,
        run.Summary.Simulated,
        run.Summary.Station,
        run.Summary.Operator,
        run.Summary.Purpose,
        run.Summary.StartedAt,
        run.Summary.FinishedAt,
        run.Summary.Verdict,
        violations = run.Summary.Verdict >= Verdict.Error ? [] : run.Result.Violations.Select(Of),
        run.Result.Errors,
        run.Result.OutputsOff,
        measurements = run.Result.Measurements.Select(Of),
        defects = run.Result.Grade.Defects.Select(Of),
        attempts = run.Result.Attempts.Select(attempt => new
        {
            attempt.Step,
            attempt.Number,
            attempt.Verdict,
            attempt.Message,
            durationMs = Math.Round(attempt.Duration.TotalMilliseconds, 1),
            attempt.Superseded,
            cleanUp = attempt.IsCleanUp,
        }),
        run.Result.Notes,
        run.Result.Calibration,
        recipeHash = run.Recipe.Hash,
        report,
    };

    public static object Of(Yield yield) => new { yield.Start, yield.Units, yield.FirstPass, yield.Final, yield.Errors, yield.MedianCycleSeconds };

    public static object Of(Series series, ControlChart chart, string report)
    {
        var (cp, cpk, pp, ppk) = chart.Against(series.Low, series.High);
        var breaches = chart.Points.Index().Where(point => point.Item.Rule is not null).Select(point => new { point = point.Index + 1, point.Item.Rule });
        return new { series.Name, chart.Count, chart.Center, chart.Lcl, chart.Ucl, chart.SigmaWithin, chart.SigmaOverall, cp, cpk, pp, ppk, breaches, chart.Cautions, report };
    }

    public static object Of(Lot lot, string? report) => new
    {
        lot = lot.Name,
        lot.Recipe.Part,
        lot.Supplier,
        lot.Size,
        lot.Draw,
        lot.Resubmits,
        lot.ClosedBy,
        lot.Concession,
        lot.Simulated,
        lot.Disposition,
        lot.Reason,
        closed = lot.ClosedAt is not null,
        units = lot.Units.Count(unit => unit.Counted is not null),
        classes = lot.Classes.Select(standing => new
        {
            standing.Class,
            standing.Aql,
            severity = standing.Inspection,
            standing.Plan.CodeLetter,
            standing.Plan.SampleSize,
            standing.Plan.Accept,
            standing.Plan.Reject,
            standing.Tested,
            standing.Nonconforming,
            standing.Disposition,
        }),
        report,
    };
}
