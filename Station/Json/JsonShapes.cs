using System.Text.Json;
using System.Text.Json.Serialization;
using TestStation.Records;
using TestStation.Statistics;

namespace TestStation.Station;

/// <summary>From records to what programs see.</summary>
internal static class JsonShapes
{
    public static JsonSerializerOptions Options { get; } =
        new(JsonFile.Options)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.Never,
            RespectNullableAnnotations = false,
        };

    public static ViolationJson Of(Violation violation) =>
        new(violation.Severity, violation.Rule, violation.Message, violation.Doubtful, violation.Defects);

    public static MeasurementJson Of(Measurement one) =>
        new(one.Name, one.Value, one.Unit, one.Low, one.High, one.Verdict, one.Basis?.Source, one.Basis?.Assumed);

    public static DefectJson Of(GradedDefect graded) => Of(graded.Defect, graded.Zone, graded.Counted, graded.Standing);

    public static DefectJson Of(Defect defect, Zone zone, bool? counted = null, string? standing = null) =>
        new(
            defect.Kind,
            Math.Round(defect.XMm, 5),
            Math.Round(defect.YMm, 5),
            Math.Round(defect.LengthMm, 5),
            Math.Round(defect.WidthMm, 5),
            zone.ToString(),
            defect.AngleDegrees,
            defect.Uncertainty.LengthMm,
            defect.Uncertainty.WidthMm,
            defect.SubPixel?.Column,
            defect.SubPixel?.Row,
            defect.SubPixel?.Channel,
            defect.Semu,
            defect.Semu is null ? null : defect.Uncertainty.Semu,
            defect.DepthMm,
            defect.SeenOn,
            defect.Remark,
            counted,
            standing
        );

    public static RunSummaryJson Of(RunSummary run) =>
        new(
            run.Id,
            run.Serial,
            run.Verdict,
            run.MachineVerdict,
            run.Part,
            run.Lot,
            run.Station,
            run.Simulated,
            run.Purpose,
            run.StartedAt,
            run.FinishedAt
        );

    public static RunJson Of(StoredRun stored, string? report)
    {
        static double Ms(double exact) => Math.Round(exact, 1);
        var (run, recipe, _, result) = stored;
        return new(
            run.Id,
            run.Serial,
            run.Part,
            run.Lot,
            run.Simulated,
            run.Station,
            run.Operator,
            run.Purpose,
            run.StartedAt,
            run.FinishedAt,
            run.Verdict,
            run.MachineVerdict,
            run.Verdict >= Verdict.Error ? [] : result.Violations.Select(Of),
            result.Errors,
            result.OutputsOff,
            result.Measurements.Select(Of),
            result.Grade.Defects.Select(Of),
            stored.Rulings.Select(ruling => new RulingJson(
                ruling.Defect,
                ruling.Action,
                ruling.By,
                ruling.Reason,
                ruling.At
            )),
            result.Attempts.Select(one => new AttemptJson(
                one.Step,
                one.Number,
                one.Verdict,
                one.Message,
                Ms(one.Duration.TotalMilliseconds),
                one.Superseded,
                one.IsCleanUp
            )),
            result.Cycle is { } cycle
                ? new(
                    Ms(cycle.Total),
                    Ms(cycle.Waits),
                    Ms(cycle.Instruments),
                    Ms(cycle.Operator),
                    Ms(cycle.Analysis),
                    Ms(cycle.Overhead)
                )
                : null,
            result.Notes,
            result.Calibration,
            recipe.Hash,
            report
        );
    }

    public static object Of(Yield yield) =>
        new
        {
            yield.Start,
            yield.Units,
            yield.FirstPass,
            yield.Final,
            yield.Errors,
            yield.MedianCycleSeconds,
        };

    public static object Of(Series series, ControlChart chart, string report)
    {
        var (cp, cpk, pp, ppk) = chart.Against(series.Low, series.High);
        var breaches = chart
            .Points.Index()
            .Where(point => point.Item.Rule is not null)
            .Select(point => new { point = point.Index + 1, point.Item.Rule });
        return new
        {
            series.Name,
            chart.Count,
            chart.Center,
            chart.Lcl,
            chart.Ucl,
            chart.SigmaWithin,
            chart.SigmaOverall,
            cp,
            cpk,
            pp,
            ppk,
            breaches,
            chart.Cautions,
            report,
        };
    }

    public static LotJson Of(Lot lot, string? report) =>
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
            lot.Reason,
            lot.ClosedAt is not null,
            lot.Units.Count(unit => unit.Counted is not null),
            lot.LeftOut,
            lot.Classes.Select(one => new ClassJson(
                one.Class,
                one.Aql,
                one.Inspection,
                $"{one.Plan.CodeLetter}",
                one.Plan.SampleSize,
                one.Plan.Accept,
                one.Plan.Reject,
                one.Tested,
                one.Nonconforming,
                one.Disposition
            )),
            report
        );
}
