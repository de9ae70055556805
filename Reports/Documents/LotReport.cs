namespace TestStation.Documents;

/// <summary>A lot's disposition, the plan behind it, and each unit of the sample.</summary>
internal static class LotReport
{
    /// <param name="linkTo">A run's report, relative to this one.</param>
    public static string Render(Lot lot, IReadOnlyList<Series> readings, Func<RunSummary, string> linkTo)
    {
        var (recipe, tested) = (lot.Recipe, lot.Units.Count(unit => unit.Counted is not null));
        return Page.Document(
            T($"Lot {lot.Name}: {T(lot.Disposition.Name())}"),
            lot.Simulated,
            H(
                $"""
            {Page.Banner(Views.Tone(lot.Disposition), lot.Disposition.Name(), H($"{T($"Lot {lot.Name}")} <small>{recipe.Part}</small>"), H($"""<p id="why">{T(lot.Reason)}</p>"""))}
            {When(lot.IsShared, H($"""<p class="warning review">{T("This lot is decided on the central database. Only this station's units are listed here.")}</p>"""))}
            {When(lot.LeftOut > 0, H($"""<p class="warning review">{T($"Results left out, because they came after closing or from another version of the recipe: {lot.LeftOut}")}</p>"""))}
            {Page.Facts(("Module", T(recipe.Description)), ("Supplier", lot.Supplier is "" ? null : lot.Supplier), ("Lot size", lot.Size?.ToString()), ("Resubmission of", lot.Resubmits),
                ("Tested", lot.Size is null ? $"{tested}" : T($"{lot.Tested} of a sample of {lot.SampleSize}") + (tested > lot.Tested ? T($", and {tested - lot.Tested} more") : "")),
                ("Opened", Page.Time(lot.OpenedAt)), ("Closed", lot.ClosedAt is { } closed ? Page.Time(closed) : T("not yet")))}
            {Page.Section("plan", "Sampling plan", Plan(lot))}
            {Page.Section("causes", "Defects and causes", When(tested > 0, H($"""<div class="beside">{Map(lot)}<div>{Causes(lot)}</div></div>""")))}
            {Page.Section("units", "Units", Units(lot, linkTo))}
            {Page.Section("distributions", "Distributions against limits", When(readings.Count > 0, H($"""<div class="plots">{Each(readings, Charts.Histogram)}</div>""")))}
            {Page.Section("draw", "Random draw", When(lot.Draw.Count > 0 && !lot.InspectAll,
                H($"<p>{T(lot.DrawIsOfSerials ? "Serials to pull, in order:" : "Places in the lot to pull, in order:")} {string.Join(", ", lot.Draw)}.</p>")))}
            {Page.Assumptions(recipe)}
            {Page.Section("sign-off", "Sign-off", H($"""
                {Page.Facts(("Datasheet", recipe.Datasheet), ("Closed by", lot.ClosedBy), ("Concession", lot.Concession), ("Recipe, SHA-256", recipe.Hash))}
                <div class="signatures"><span>{T("Inspected by")}</span><span>{T("Approved by")}</span><span>{T("Date")}</span></div>
                """))}
            """
            )
        );
    }

    public static Html PlanTable(Lot lot) =>
        Page.Table(
            [
                "Class",
                "AQL>",
                "Inspection",
                "Code letter",
                "Sample>",
                "Accept at>",
                "Reject at>",
                "Tested>",
                "Nonconforming>",
                "Result",
            ],
            [.. lot.Classes],
            standing =>
                H(
                    $"""
                    <tr data-class="{standing.Class.Name()}"><th scope="row">{T(
                        standing.Class.ToString()
                    )}</th><td class="number">{standing.Aql}</td><td>{T(
                        standing.Inspection.Name()
                    )}</td><td>{standing.Plan.CodeLetter}</td>
                    <td class="number">{standing.Plan.SampleSize}</td><td class="number">{standing.Plan.Accept}</td><td class="number">{standing.Plan.Reject}</td>
                    <td class="number">{standing.Tested}</td><td class="number"><b>{standing.Nonconforming}</b></td><td>{Page.Tag(
                        Views.Tone(standing.Disposition),
                        standing.Disposition.Name()
                    )}</td></tr>
                    """
                )
        );

    private static Html Plan(Lot lot) =>
        When(
            lot.Classes.Count > 0,
            H(
                $"""
                {PlanTable(lot)}
                <p class="quiet">{T(
                    $"{lot.Recipe.Sampling.Standard}, single sampling, level {lot.Recipe.Sampling.Level},"
                )} {Page.Source(lot.Recipe.Sampling.Basis)}.
                {T(
                    lot.InspectAll
                        ? "Every unit is inspected, and the lot may hold the AQL's share of nonconforming ones."
                        : "Each class is judged on its own first units."
                )}
                {T("A unit counts once, by its first result, and in both classes if it has both kinds of defect.")}</p>
                {When(
                    !lot.InspectAll,
                    H($"""<div class="plots wide">{Each(lot.Classes, Charts.OperatingCurve)}</div>""")
                )}
                """
            )
        );

    private static Html Map(Lot lot) =>
        DefectMap.Draw(
            lot.Recipe.Panel,
            [
                .. lot.Units.SelectMany(unit =>
                    DefectMap.Standings(unit.Violations) is var standings
                        ? unit.Defects.Select(graded => new Mark(
                            graded,
                            standings.GetValueOrDefault(graded.Number),
                            null,
                            $"{unit.Serial}: {T(graded.Defect.Kind.Words())}"
                        ))
                        : []
                ),
            ]
        );

    private static Html Causes(Lot lot)
    {
        var causes = lot
            .Units.SelectMany(unit =>
                unit.Violations.Where(violation => !violation.Doubtful)
                    .Select(violation => (violation.Rule, violation.Severity))
                    .Distinct()
            )
            .CountBy(cause => cause)
            .OrderByDescending(cause => cause.Value)
            .ThenByDescending(cause => cause.Key.Severity)
            .ToList();
        return causes.Count == 0
            ? H($"<p>{T("No unit broke a rule.")}</p>")
            : Page.Table(["Cause", "Class", "Units, of all tested>", "Share"], causes, cause =>
                H(
                    $"""
                    <tr><th scope="row">{T(
                        Quantities.ByName.GetValueOrDefault(cause.Key.Rule)?.Title
                            ?? char.ToUpperInvariant(cause.Key.Rule[0])
                                + cause.Key.Rule[1..].Replace('-', ' ').Replace(".", ": ")
                    )}</th><td>{T(cause.Key.Severity.Name())}</td><td class="number">{cause.Value}</td>
                    <td class="share"><span class="bar" style="width:{60.0
                        * cause.Value
                        / causes[0].Value:0}%"></span> {100.0
                        * cause.Value
                        / causes.Sum(other => other.Value):0} %</td></tr>
                    """
                )
            );
    }

    private static Html Units(Lot lot, Func<RunSummary, string> linkTo) =>
        Page.Table(["No.>", "Serial", "Result", "Why", "Other runs"], [.. lot.Units], unit =>
        {
            var shown = unit.Counted ?? unit.Runs[^1];
            var outside = lot
                .Classes.Where(standing => !(unit.Place < standing.Plan.SampleSize) && unit.Fails(standing.Class))
                .Select(standing => T(standing.Class.Name()))
                .ToList();
            return H(
                $"""
                <tr class="{shown.Verdict.Name()}"><td class="number">{unit.Place
                    + 1}</td><th scope="row"><a href="{linkTo(shown)}">{unit.Serial}</a></th><td>{Page.Tag(
                    shown.Verdict
                )}</td>
                <td>{Each(unit.Violations, violation =>
                    H($"""<div><b class="class">{T(violation.Severity.Name())}</b> {T(violation.Message)}</div>""")
                )}
                {Each(unit.Runs.Where(run => run.Voided is not null), run =>
                    H(
                        $"""<div class="quiet">{T($"A {T(run.Verdict.Name())} was voided by {run.Voided!.By}: {run.Voided.Reason}")}</div>"""
                    )
                )}
                {When(
                    shown.ReviewedBy is not null,
                    H(
                        $"""<div class="quiet">{T($"Reviewed by {shown.ReviewedBy}; the station's own verdict was {T(shown.MachineVerdict.Name())}.")}</div>"""
                    )
                )}
                {When(unit.Counted is null, H($"{T("No result yet; it does not count.")}"))}
                {When(
                    outside.Count > 0,
                    H(
                        $"""<div class="quiet">{T($"Beyond the sample for {string.Join($" {T("and")} ", outside)} defects: scrap the unit, but it does not count against the lot there.")}</div>"""
                    )
                )}</td>
                <td>{Each(unit.Runs.Where(run => run != shown), run =>
                    H($"""<a href="{linkTo(run)}">{T(run.Verdict.Name())}</a> """)
                )}</td></tr>
                """
            );
        });
}
