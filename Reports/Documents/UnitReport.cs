namespace TestStation.Documents;

/// <summary>One run: the verdict, why, and then the evidence.</summary>
internal static class UnitReport
{
    private const int MostListed = 100;

    public static string Render(StoredRun run)
    {
        var (summary, recipe, _, result) = run;
        return Page.Document(
            $"{T(summary.Verdict.Name()).ToUpperInvariant()}: {summary.Serial}, {summary.Part}",
            summary.Simulated,
            H(
                $"""
            {Page.Banner(summary.Verdict, summary.Verdict.Name(), H($"{summary.Serial} <small>{summary.Part}</small>"), Why(result))}
            {Each(result.Warnings, warning => H($"""<p class="warning review">{T(warning)}</p>"""))}
            {Page.Facts(("Module", T(recipe.Description)), ("Lot", summary.Lot), ("Started", Page.Time(summary.StartedAt)),
                ("Took", summary.FinishedAt is { } end && result.Required.Count > 0 ? $"{(end - summary.StartedAt).TotalSeconds:0.0} s" : null), ("Station", summary.Station), ("Operator", summary.Operator),
                ("Purpose", summary.Purpose == Purpose.Production ? null : T(summary.Purpose.Name().Replace('-', ' '))), ("Study", summary.Study),
                ("Voided", summary.Voided is { } voided ? T($"by {voided.By}: {voided.Reason}") : null))}
            {Page.Section("review", "Review", Rulings(run))}
            {Page.Section("defects", "Defects", Defects(run))}
            {Page.Section("measurements", "Measurements", Measurements(run))}
            {Page.Section("luminance", "Luminance and colour", result.Luminance is { } map
                ? H($"""<div class="plots wide">{LuminanceChart.Draw(map, recipe)}{ChromaticityChart.Draw(result)}</div>""")
                : ChromaticityChart.Draw(result))}
            {Page.Section("notes", "Notes", Page.Bullets([.. result.Notes.Except(result.Warnings)]))}
            {Page.Section("steps", "Steps", Steps(result))}
            {Page.Section("traceability", "Traceability", Traceability(run))}
            {Page.Assumptions(recipe)}
            {Page.Section("wire-log", "Instrument traffic", When(result.WireLog is { Length: > 0 }, H($"<details><summary>{T("Show the log")}</summary><pre>{result.WireLog}</pre></details>")))}
            """
            )
        );
    }

    public static List<Mark> Marks(Grade grade)
    {
        var standings = DefectMap.Standings(grade.Violations);
        return
        [
            .. grade.Defects.Select(graded => new Mark(
                graded,
                standings.GetValueOrDefault(graded.Number),
                graded.Number <= MostListed ? $"{graded.Number}" : null,
                $"{graded.Number}: {T(graded.Defect.Kind.Words())}"
            )),
        ];
    }

    /// <returns>None for a kind whose size makes no difference.</returns>
    public static string? SizeOf(Defect defect)
    {
        static string Size(double mm, double doubt) => doubt > 0 ? $"{mm:0.000} ± {doubt:0.000} mm" : $"{mm:0.0##} mm";
        return defect switch
        {
            { SubPixel: { } dot } => T($"Column {dot.Column}, row {dot.Row}, {T(dot.Channel.Name())}"),
            { Semu: double semu } => T(
                $"{semu:0.0#} ± {defect.Uncertainty.Semu:0.0#} Semu over {defect.LengthMm:0.0} × {defect.WidthMm:0.0} mm"
            ),
            _ when defect.Kind.IsFunctional() || defect.Kind == DefectKind.Crack => null,
            _ when defect.Kind is DefectKind.Line or DefectKind.CoverScratch || defect.Kind.IsChip() => T(
                $"{Size(defect.LengthMm, defect.Uncertainty.LengthMm)} long, {Size(defect.WidthMm, defect.Uncertainty.WidthMm)} wide"
            ),
            _ =>
                $"Φ {Size(defect.DiameterMm, (defect.Uncertainty.LengthMm + defect.Uncertainty.WidthMm) / 2)} ({defect.LengthMm:0.00} × {defect.WidthMm:0.00})",
        };
    }

    public static string Describe(Ruling ruling) =>
        ruling switch
        {
            { Action: RulingKind.Resize } => T(
                $"Resized to {(ruling.Semu is null ? $"{ruling.LengthMm} × {ruling.WidthMm} mm" : $"{ruling.Semu} Semu")}"
            ),
            { Action: RulingKind.Reclassify } => T($"Reclassified as {T(ruling.Kind!.Value.Words())}"),
            _ => T(ruling.Action == RulingKind.Dismiss ? "Dismissed" : "Confirmed as measured"),
        };

    private static Html Rulings(StoredRun run) =>
        When(
            run.Rulings.Count > 0,
            H(
                $"""
        <p>{T("The station's own verdict:")} {Page.Tag(run.Summary.MachineVerdict)}</p>
        {Page.Bullets([.. run.MachineGrade.Violations.Select(violation => violation.Message)])}
        {Page.Table(["Defect", "As measured", "Ruling", "Reason", "By", "When"], [.. run.Rulings], ruling => H($"""
            <tr><th scope="row">{ruling.Defect}. {T(run.MachineGrade.Defects[ruling.Defect - 1].Defect.Kind.Words())}</th><td>{SizeOf(run.MachineGrade.Defects[ruling.Defect - 1].Defect)}</td>
            <td>{Describe(ruling)}</td><td>{ruling.Reason}</td><td>{ruling.By}</td><td>{Page.Time(ruling.At)}</td></tr>
            """))}
        """
            )
        );

    private static Html Why(RunResult result) =>
        result.Verdict switch
        {
            Verdict.Pass => H(
                $"<p>{T($"All {result.Measurements.Count(measurement => measurement.HasLimit)} checks are within limits, and no defect breaks a rule.")}</p>"
            ),
            Verdict.Fail or Verdict.Review => H(
                $"""
                <ul id="why">{Each(result.Violations, violation =>
                    H($"""<li><b class="class">{T(violation.Severity.Name())}</b> {T(violation.Message)}</li>""")
                )}</ul>
                """
            ),
            _ => H(
                $"""
                <p>{T(
                    result.Verdict == Verdict.Error ? "The station could not test this module." : "The run was stopped."
                )} {T("This counts against no module or lot; test it again.")}</p>
                {When(
                    !result.OutputsOff,
                    H(
                        $"<p><b>{T("The outputs were not confirmed off.")}</b> {T("Check the supply before touching the module.")}</p>"
                    )
                )}
                <ul id="why">{Each(result.Errors, error => H($"<li>{T(error)}</li>"))}</ul>
                """
            ),
        };

    private static Html Defects(StoredRun run)
    {
        var grade = run.Result.Grade;
        if (grade.Defects.Count == 0)
        {
            return When(
                run.Result.Luminance is not null,
                H(
                    $"""<div class="beside">{DefectMap.Draw(run.Recipe.Panel, [])}<p>{T("No defect was found.")}</p></div>"""
                )
            );
        }
        var marks = Marks(grade);
        return H(
            $"""
            <div class="beside">{DefectMap.Draw(run.Recipe.Panel, marks)}
            <div class="cards">{Each(marks.Take(MostListed), Card)}
            {When(
                marks.Count > MostListed,
                H($"<p>{T($"{marks.Count - MostListed} smaller ones are in the records and not listed here.")}</p>")
            )}</div></div>
            """
        );
    }

    private static Html Card(Mark mark)
    {
        var (number, defect, zone, counted, standing) = mark.Graded;
        var size = SizeOf(defect);
        var tag = Page.Tag(
            mark.Standing,
            mark.Standing == Verdict.Fail ? "breaks a rule"
                : mark.Standing == Verdict.Review ? "in doubt"
                : counted ? "allowed"
                : "not counted"
        );
        return H(
            $"""
            <article class="card">{Each(defect.Crops.Take(1), crop => Picture(number, crop))}
            <div><h3>{number}. {T(defect.Kind.Words())} {tag}</h3>
            {When(size is not null, H($"""<p class="size">{size}</p>"""))}
            <p>{T($"At ({defect.XMm:0.00}, {defect.YMm:0.00}) mm, zone {zone}")}{(
                defect.Remark is null ? "" : $"; {T(defect.Remark)}"
            )}{(defect.SeenOn is null ? $"; {T("entered by the operator")}" : "")}</p>
            <p class="quiet">{(
                T(standing) is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : ""
            )}</p></div>
            {When(
                defect.Crops.Count > 1,
                H($"""<div class="strip">{Each(defect.Crops.Skip(1), crop => Picture(number, crop))}</div>""")
            )}</article>
            """
        );
    }

    private static Html Picture(int number, Crop crop) =>
        H(
            $"""
            <figure class="crop"><img alt="{T(
                $"Defect {number} on {T(crop.Pattern.Name())}"
            )}" src="data:image/png;base64,{Convert.ToBase64String(crop.Png)}">
            <figcaption>{T($"on {T(crop.Pattern.Name())}, {crop.SideMm} mm view")}</figcaption></figure>
            """
        );

    // The points are on the luminance map, where they mean more than in nine rows.
    private static Html Measurements(StoredRun run) =>
        Page.Table(
            ["Measurement", "Value>", "Limits", "Within limits", "Source", "Result"],
            [
                .. run.Result.Measurements.Where(measurement =>
                    run.Result.Luminance is null
                    || measurement.HasLimit
                    || !measurement.Name.StartsWith("luminance-", StringComparison.Ordinal)
                ),
            ],
            measurement =>
                H(
                    $"""
                    <tr data-name="{measurement.Name}" class="{measurement.Verdict.Name()}"><th scope="row">{T(
                        measurement.Title
                    )}</th><td class="number">{T(measurement.Shown)}</td>
                    <td>{(measurement.HasLimit ? T(measurement.Required) : "")}</td><td>{Gauge(
                        measurement
                    )}</td><td>{Page.Source(measurement.Basis)}</td>
                    <td>{(
                        measurement.HasLimit || measurement.Verdict != Verdict.Pass
                            ? Page.Tag(measurement.Verdict)
                            : H($"""<span class="quiet">{T("recorded")}</span>""")
                    )}</td></tr>
                    """
                )
        );

    /// <summary>Where the value lies in the band that its limits allow.</summary>
    private static Html Gauge(Measurement measurement)
    {
        if (measurement is not { Value: double value, HasLimit: true } || measurement.Low == measurement.High)
        {
            return default;
        }
        var (low, high) = (
            measurement.Low ?? measurement.High!.Value - Math.Abs(measurement.High.Value),
            measurement.High ?? measurement.Low!.Value + 0.5 * Math.Abs(measurement.Low.Value)
        );
        var (from, to) = (measurement.Low is null ? 0 : 20, measurement.High is null ? 100 : 80);
        var at = high > low ? Math.Clamp(from + (to - from) * (value - low) / (high - low), 4, 96) : 50;
        return H(
            $"""<svg class="gauge" aria-hidden="true" viewBox="0 0 100 12"><path d="M0 6H100"/><rect x="{from}" y="2" width="{to - from}" height="8" rx="1"/><circle cx="{at:0.#}" cy="6" r="3.5"/></svg>"""
        );
    }

    private static Html Steps(RunResult result)
    {
        var notRun = result.NotRun.ToList();
        var cleanUps = result
            .Attempts.Where(attempt => attempt is { IsCleanUp: true, Superseded: false, Verdict: Verdict.Pass })
            .ToList();
        return H(
            $"""
            {Page.Table(["Step", "Attempt>", "Time>", "Result", "Remark"], [.. result.Attempts.Except(cleanUps)], attempt => H($"""
                <tr class="{(attempt.Superseded ? "superseded" : "")}"><th scope="row">{T(attempt.Step)}</th><td class="number">{attempt.Number}</td>
                <td class="number">{attempt.Duration.TotalMilliseconds:0} ms</td><td>{Page.Tag(attempt.Verdict)}</td>
                <td>{(attempt.Superseded && !attempt.IsCleanUp ? $"{T("Tried again.")} " : "")}{T(attempt.Message)}
                {When(attempt.Superseded, Each(attempt.Measurements, measurement => H($"<div>{T(measurement.Title)}: {T(measurement.Shown)}</div>")))}</td></tr>
                """))}
            {When(notRun.Count > 0, H($"<p>{T($"Not run: {string.Join(", ", notRun.Select(T))}.")}</p>"))}
            {When(cleanUps.Count > 0, H($"""<p class="quiet">{T($"Power-down: {string.Join(", ", cleanUps.Select(attempt => T(attempt.Step)))}.")}</p>"""))}
            {(result.Cycle is { } cycle ? Page.Facts([.. new[]
            {
                ("Cycle", cycle.Total), ("Required waits", cycle.Waits), ("Instruments", cycle.Instruments), ("Operator", cycle.Operator), ("Analysis", cycle.Analysis), ("Overhead", cycle.Overhead),
            }.Select(part => (part.Item1, (string?)$"{part.Item2:0} ms"))]) : default)}
            """
        );
    }

    private static Html Traceability(StoredRun run) =>
        H(
            $"""
        {Page.Table(["Instrument", "Identity", "Address"], [.. run.Result.Instruments], instrument =>
            H($"""<tr><th scope="row">{T(instrument.Role)}</th><td>{instrument.Identity}</td><td class="key">{instrument.Resource}</td></tr>"""))}
        {Page.Facts(("Datasheet", run.Recipe.Datasheet), ("Calibration", T(run.Result.Calibration ?? "none")), ("Run", $"{run.Summary.Id}"), ("Software", run.Software), ("Recipe, SHA-256", run.Recipe.Hash))}
        """
        );
}
