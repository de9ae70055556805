using System.Text.Json;

namespace TestStation.Records;

/// <summary>A run's result to rows and back, with nothing lost.</summary>
internal static class RunMapping
{
    public static DateTimeOffset Utc(this DateTime stored) => new(stored.Ticks, TimeSpan.Zero);

    public static T As<T>(this string name)
        where T : struct, Enum =>
        Names.Find<T>(name) ?? throw new RecordsException($"The records hold '{name}', which is no {typeof(T).Name}");

    /// <summary>For a run that has no outcome.</summary>
    public static RunResult CutOff(DateTimeOffset startedAt) =>
        new(
            [],
            [new Attempt("run", 1, startedAt, TimeSpan.Zero, Verdict.Aborted, "it began, and no result was stored")],
            new Grade([], [])
        );

    public static (string Verdict, bool FailsMajor, bool FailsMinor) Standing(RunResult result)
    {
        var verdict = result.Verdict;
        bool Fails(Severity severity) =>
            verdict == Verdict.Fail
            && result.Violations.Any(violation => violation.Severity == severity && !violation.Doubtful);
        return (verdict.Name(), Fails(Severity.Major), Fails(Severity.Minor));
    }

    public static List<object> ToRows(Guid id, RunResult result, DateTime now)
    {
        var ((verdict, failsMajor, failsMinor), violations) = (Standing(result), result.Violations);
        return
        [
            new OutcomeRow(
                id,
                now,
                verdict,
                failsMajor,
                failsMinor,
                result.OutputsOff,
                [.. result.Required],
                [.. result.Notes],
                result.Calibration,
                result.Luminance is null ? null : JsonSerializer.Serialize(result.Luminance),
                result.WireLog,
                result.Cycle is null ? null : JsonSerializer.Serialize(result.Cycle)
            ),
            .. result.Attempts.Select(
                (attempt, i) =>
                    new AttemptRow(
                        id,
                        i,
                        attempt.Step,
                        attempt.Number,
                        attempt.StartedAt.UtcDateTime,
                        attempt.Duration.TotalMilliseconds,
                        attempt.Verdict.Name(),
                        attempt.Message,
                        attempt.Superseded,
                        attempt.IsCleanUp
                    )
            ),
            .. result
                .Attempts.SelectMany((attempt, i) => attempt.Measurements.Select(m => (m, i, attempt.Superseded)))
                .Select(
                    (taken, i) =>
                        new MeasurementRow(
                            id,
                            i,
                            taken.i,
                            taken.Superseded,
                            taken.m.Name,
                            taken.m.Title,
                            taken.m.Value,
                            taken.m.Unit,
                            taken.m.Low,
                            taken.m.High,
                            taken.m.Verdict.Name(),
                            taken.m.Severity.Name(),
                            taken.m.Basis?.Source,
                            taken.m.Basis?.Assumed
                        )
                ),
            .. result.Grade.Defects.Select(graded => ToRow(id, graded)),
            .. result.Grade.Defects.SelectMany(graded =>
                graded.Defect.Crops.Select(
                    (crop, i) => new CropRow(id, graded.Number, i, crop.Pattern.Name(), crop.SideMm, crop.Png)
                )
            ),
            .. violations.Select(
                (v, i) => new ViolationRow(id, i, v.Severity.Name(), v.Rule, v.Message, v.Doubtful, [.. v.Defects])
            ),
            .. result.Instruments.Select(
                (instrument, i) => new InstrumentRow(id, i, instrument.Role, instrument.Resource, instrument.Identity)
            ),
        ];
    }

    /// <summary>Reads all the rows of some runs at once, and gives a function from each run to its result.</summary>
    public static Func<RunSummary, RunResult> Reader(StationContext context, IQueryable<Guid> ids, bool withPictures)
    {
        var outcomes = context.Outcomes.Where(row => ids.Contains(row.RunId)).ToDictionary(row => row.RunId);
        var measurements = context
            .Measurements.Where(row => ids.Contains(row.RunId))
            .OrderBy(row => row.RunId)
            .ThenBy(row => row.Position)
            .ToLookup(row => (row.RunId, row.Attempt), FromRow);
        var attempts = context
            .Attempts.Where(row => ids.Contains(row.RunId))
            .OrderBy(row => row.RunId)
            .ThenBy(row => row.Position)
            .ToLookup(
                row => row.RunId,
                row => new Attempt(
                    row.Step,
                    row.Number,
                    row.StartedAt.Utc(),
                    TimeSpan.FromMilliseconds(row.DurationMs),
                    row.Verdict.As<Verdict>(),
                    row.Message
                )
                {
                    Measurements = [.. measurements[(row.RunId, row.Position)]],
                    Superseded = row.Superseded,
                    IsCleanUp = row.IsCleanUp,
                }
            );
        var crops = (
            withPictures
                ? context.Crops.Where(row => ids.Contains(row.RunId)).OrderBy(row => row.Position)
                : Enumerable.Empty<CropRow>()
        ).ToLookup(row => (row.RunId, row.Defect), row => new Crop(row.Pattern.As<Pattern>(), row.Png, row.SideMm));
        var defects = context
            .Defects.Where(row => ids.Contains(row.RunId))
            .OrderBy(row => row.Number)
            .ToLookup(row => row.RunId, row => FromRow(row, [.. crops[(row.RunId, row.Number)]]));
        var violations = context
            .Violations.Where(row => ids.Contains(row.RunId))
            .OrderBy(row => row.Position)
            .ToLookup(row => row.RunId, FromRow);
        var instruments = context
            .Instruments.Where(row => ids.Contains(row.RunId))
            .OrderBy(row => row.Position)
            .ToLookup(row => row.RunId, row => new InstrumentIdentity(row.Role, row.Resource, row.Identity));
        return run =>
            run.FinishedAt is null || outcomes.GetValueOrDefault(run.Id) is not { } outcome
                ? CutOff(run.StartedAt)
                : new RunResult(
                    outcome.RequiredSteps,
                    [.. attempts[run.Id]],
                    new Grade(
                        [.. defects[run.Id]],
                        [.. violations[run.Id].Where(violation => violation.Defects.Count > 0)]
                    )
                )
                {
                    Instruments = [.. instruments[run.Id]],
                    Notes = outcome.Notes,
                    OutputsOff = outcome.OutputsOff,
                    Calibration = outcome.Calibration,
                    Luminance =
                        outcome.LuminanceJson is null || !withPictures
                            ? null
                            : JsonSerializer.Deserialize<LuminanceMap>(outcome.LuminanceJson),
                    WireLog = outcome.WireLog,
                    Cycle = outcome.CycleJson is null ? null : JsonSerializer.Deserialize<Cycle>(outcome.CycleJson),
                };
    }

    public static Violation FromRow(ViolationRow row) =>
        new(row.Severity.As<Severity>(), row.Rule, row.Message) { Doubtful = row.Doubtful, Defects = row.Defects };

    public static GradedDefect FromRow(DefectRow row, IReadOnlyList<Crop> crops) =>
        new(
            row.Number,
            new Defect(row.Kind.As<DefectKind>(), row.XMm, row.YMm, row.LengthMm, row.WidthMm)
            {
                OrKind = row.OrKind?.As<DefectKind>(),
                AngleDegrees = row.AngleDegrees,
                DepthMm = row.DepthMm,
                Semu = row.Semu,
                Uncertainty = new(row.LengthDoubtMm, row.WidthDoubtMm, row.SemuDoubt),
                SubPixel = row is { PixelColumn: int column, PixelRow: int line, Channel: { } channel }
                    ? new SubPixel(column, line, channel.As<Channel>())
                    : null,
                SeenOn = row.SeenOn?.As<Pattern>(),
                Remark = row.Remark,
                Crops = crops,
            },
            row.Zone.As<Zone>(),
            row.Counted,
            row.Standing
        );

    private static Measurement FromRow(MeasurementRow row) =>
        new(
            row.Name,
            row.Title,
            row.Value,
            row.Unit,
            row.Low,
            row.High,
            row.Severity.As<Severity>(),
            row is { Source: null, Assumed: null } ? null : new Basis(row.Source, row.Assumed)
        );

    private static DefectRow ToRow(Guid id, GradedDefect graded)
    {
        var d = graded.Defect;
        return new DefectRow(
            id,
            graded.Number,
            d.Kind.Name(),
            d.OrKind?.Name(),
            d.XMm,
            d.YMm,
            d.LengthMm,
            d.WidthMm,
            d.AngleDegrees,
            d.DepthMm,
            d.Semu,
            d.Uncertainty.LengthMm,
            d.Uncertainty.WidthMm,
            d.Uncertainty.Semu,
            d.SubPixel?.Column,
            d.SubPixel?.Row,
            d.SubPixel?.Channel.Name(),
            d.SeenOn?.Name(),
            d.Remark,
            graded.Zone.ToString(),
            graded.Counted,
            graded.Standing
        );
    }
}
