namespace TestStation.Documents;

/// <summary>A lot's disposition, the plan behind it, and each unit of the sample.</summary>
internal static class LotReport
{
    /// <param name="linkTo">A run's report, relative to this one.</param>
    public static string Render(Lot lot, IReadOnlyList<Series> readings, Func<RunSummary, string> linkTo)
    {
        var (recipe, tested) = (lot.Recipe, lot.Units.Count(unit => unit.Counted is not null));
        return Page.Document($"Lot {lot.Name}: {lot.Disposition.Name()}", lot.Simulated, H($"""
            {Page.Banner(Tone(lot.Disposition), lot.Disposition.Name(), H($"Lot {lot.Name} <small>{recipe.Part}</small>"), H($"""<p id="why">{lot.Reason}</p>"""))}
            {Page.Facts(("Module", recipe.Description), ("Supplier", lot.Supplier is "" ? null : lot.Supplier), ("Lot size", lot.Size?.ToString()), ("Resubmission of", lot.Resubmits),
                ("Tested", lot.Size is null ? $"{tested}" : $"{lot.Tested} of a sample of {lot.SampleSize}{(tested > lot.Tested ? $", and {tested - lot.Tested} more" : "")}"),
                ("Opened", Page.Time(lot.OpenedAt)), ("Closed", lot.ClosedAt is { } closed ? Page.Time(closed) : "not yet"))}
            {Page.Section("plan", "Sampling plan", Plan(lot))}
            {Page.Section("causes", "Defects and causes", When(tested > 0, H($"""<div class="beside">{Map(lot)}<div>{Causes(lot)}</div></div>""")))}
            {Page.Section("units", "Units", Units(lot, linkTo))}
            {Page.Section("distributions", "Distributions against limits", When(readings.Count > 0, H($"""<div class="plots">{Each(readings, Charts.Histogram)}</div>""")))}
            {Page.Section("draw", "Random draw", When(lot.Draw.Count > 0 && !lot.InspectAll,
                H($"<p>{(lot.DrawIsOfSerials ? "Serials" : "Places in the lot")} to pull, in order: {string.Join(", ", lot.Draw)}.</p>")))}
            {Page.Assumptions(recipe)}
            {Page.Section("sign-off", "Sign-off", H($"""
                {Page.Facts(("Datasheet", recipe.Datasheet), ("Closed by", lot.ClosedBy), ("Concession", lot.Concession), ("Recipe, SHA-256", recipe.Hash))}
                <div class="signatures"><span>Inspected by</span><span>Approved by</span><span>Date</span></div>
                """))}
            """));
    }

    private static Verdict Tone(Disposition disposition) => disposition switch
    {
        Disposition.Accepted => Verdict.Pass,
        Disposition.Rejected => Verdict.Fail,
        _ => Verdict.Review,
    };

    private static Html Plan(Lot lot) => When(lot.Classes.Count > 0, H($"""
        {Page.Table(["Class", "AQL>", "Inspection", "Code letter", "Sample>", "Accept at>", "Reject at>", "Tested>", "Nonconforming>", "Result"], [.. lot.Classes], standing => H($"""
            <tr data-class="{standing.Class.Name()}"><th scope="row">{standing.Class}</th><td class="number">{standing.Aql}</td><td>{standing.Inspection.Name()}</td><td>{standing.Plan.CodeLetter}</td>
            <td class="number">{standing.Plan.SampleSize}</td><td class="number">{standing.Plan.Accept}</td><td class="number">{standing.Plan.Reject}</td>
            <td class="number">{standing.Tested}</td><td class="number"><b>{standing.Nonconforming}</b></td><td>{Page.Tag(Tone(standing.Disposition), standing.Disposition.Name())}</td></tr>
            """))}
        <p class="quiet">{lot.Recipe.Sampling.Standard}, single sampling, level {lot.Recipe.Sampling.Level}, {Page.Source(lot.Recipe.Sampling.Basis)}.
        {(lot.InspectAll ? "Every unit is inspected, and the lot may hold the AQL's share of nonconforming ones." : "Each class is judged on its own first units.")}
        A unit counts once, by its first result, and in both classes if it has both kinds of defect.</p>
        {When(!lot.InspectAll, H($"""<div class="plots wide">{Each(lot.Classes, Charts.OperatingCurve)}</div>"""))}
        """));

    private static Html Map(Lot lot) => DefectMap.Draw(lot.Recipe.Panel,
    [
        .. lot.Units.SelectMany(unit => DefectMap.Standings(unit.Violations) is var standings
            ? unit.Defects.Select(graded => new Mark(graded, standings.GetValueOrDefault(graded.Number), null, $"{unit.Serial}: {graded.Defect.Kind.Words()}"))
            : []),
    ]);

    private static Html Causes(Lot lot)
    {
        var causes = lot.Units.SelectMany(unit => unit.Violations.Where(violation => !violation.Doubtful).Select(violation => (violation.Rule, violation.Severity)).Distinct())
            .CountBy(cause => cause).OrderByDescending(cause => cause.Value).ThenByDescending(cause => cause.Key.Severity).ToList();
        return causes.Count == 0 ? H($"<p>No unit broke a rule.</p>") : Page.Table(["Cause", "Class", "Units, of all tested>", "Share"], causes, cause => H($"""
            <tr><th scope="row">{Quantities.ByName.GetValueOrDefault(cause.Key.Rule)?.Title ?? char.ToUpperInvariant(cause.Key.Rule[0]) + cause.Key.Rule[1..].Replace('-', ' ').Replace(".", ": ")}</th><td>{cause.Key.Severity.Name()}</td><td class="number">{cause.Value}</td>
            <td class="share"><span class="bar" style="width:{60.0 * cause.Value / causes[0].Value:0}%"></span> {100.0 * cause.Value / causes.Sum(other => other.Value):0} %</td></tr>
            """));
    }

    private static Html Units(Lot lot, Func<RunSummary, string> linkTo) => Page.Table(["No.>", "Serial", "Result", "Why", "Other runs"], [.. lot.Units], unit =>
    {
        var shown = unit.Counted ?? unit.Runs[^1];
        var outside = lot.Classes.Where(standing => !(unit.Place < standing.Plan.SampleSize) && unit.Fails(standing.Class)).Select(standing => standing.Class.Name()).ToList();
        return H($"""
            <tr class="{shown.Verdict.Name()}"><td class="number">{unit.Place + 1}</td><th scope="row"><a href="{linkTo(shown)}">{unit.Serial}</a></th><td>{Page.Tag(shown.Verdict)}</td>
            <td>{Each(unit.Violations, violation => H($"""<div><b class="class">{violation.Severity.Name()}</b> {violation.Message}</div>"""))}
            {Each(unit.Runs.Where(run => run.Voided is not null), run => H($"""<div class="quiet">A {run.Verdict.Name()} was voided by {run.Voided!.By}: {run.Voided.Reason}</div>"""))}
            {When(unit.Counted is null, H($"No result yet; it does not count."))}
            {When(outside.Count > 0, H($"""<div class="quiet">Beyond the sample for {string.Join(" and ", outside)} defects: scrap the unit, but it does not count against the lot there.</div>"""))}</td>
            <td>{Each(unit.Runs.Where(run => run != shown), run => H($"""<a href="{linkTo(run)}">{run.Verdict.Name()}</a> """))}</td></tr>
            """);
    });
}
