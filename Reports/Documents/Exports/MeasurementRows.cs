namespace TestStation.Documents;

/// <summary>Runs as one flat table. A cell is text, a number, a time or empty.</summary>
internal static class MeasurementRows
{
    public static readonly string[] Header =
    [
        "run",
        "serial",
        "part",
        "lot",
        "station",
        "started",
        "purpose",
        "simulated",
        "verdict",
        "reason",
        "measurement",
        "value",
        "unit",
        "low",
        "high",
        "result",
        .. StandingFields.Names,
    ];

    /// <summary>A row for each measurement, and one for a run that has none.</summary>
    public static IEnumerable<object?[]> Of(IEnumerable<StoredRun> runs)
    {
        foreach (var run in runs)
        {
            var runCells = CellsOf(run);
            var standingCells = StandingFields.ValuesOf(run).ToList();
            foreach (var measurement in run.Result.Measurements.DefaultIfEmpty())
            {
                yield return [.. runCells, .. CellsOf(measurement), .. standingCells];
            }
        }
    }

    /// <summary>In UTC, after ISO 8601.</summary>
    public static string TimeAsText(DateTimeOffset at) => $"{at.UtcDateTime:s}Z";

    private static object?[] CellsOf(StoredRun run)
    {
        var summary = run.Summary;
        return
        [
            summary.Id.ToString(),
            summary.Serial,
            summary.Part,
            summary.Lot,
            summary.Station,
            summary.StartedAt,
            summary.Purpose.Name(),
            summary.Simulated ? "yes" : "no",
            summary.Verdict.Name(),
            run.Result.Cause?.English,
        ];
    }

    private static object?[] CellsOf(Measurement? measurement) =>
        [
            measurement?.Name,
            measurement?.Value,
            measurement?.Unit,
            measurement?.Low,
            measurement?.High,
            measurement?.Verdict.Name(),
        ];
}
