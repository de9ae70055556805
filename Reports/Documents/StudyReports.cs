namespace TestStation.Documents;

/// <summary>Gauge R&amp;R and reliability studies.</summary>
internal static class StudyReports
{
    private static readonly string[] Compared = ["supply-current", "luminance"];

    public static string Render(string title, GaugeStudy study, bool simulated)
    {
        (string Name, double Variance)[] parts =
        [
            ("Gauge R&R", study.Gauge),
            ("Repeatability", study.Repeatability),
            ("Reproducibility", study.Reproducibility),
            ("Part to part", study.PartToPart),
            ("Total", study.Total),
        ];
        var tone =
            study.Gauge == 0 ? Verdict.Review
            : study.GrrPercent < 10 ? Verdict.Pass
            : study.GrrPercent <= 30 ? Verdict.Review
            : Verdict.Fail;
        return Page.Document(
            $"Gauge R&R: {title}",
            simulated,
            H(
                $"""
            {Page.Banner(tone, $"{study.GrrPercent:0.0} %", H($"Gauge R&amp;R <small>{title}</small>"),
                H($"""<p id="why">The gauge is {study.Judgement}. Under 10 % of the study variation is acceptable, and up to 30 % marginal.</p>"""))}
            {Page.Facts(("Parts", $"{study.Readings.DistinctBy(one => one.Part).Count()}"), ("Operators", $"{study.Readings.DistinctBy(one => one.Operator).Count()}"),
                ("Readings", $"{study.Readings.Count}"), ("Distinct categories (5 or more wanted)", study.Ndc?.ToString()))}
            {Page.Section("components", "Sources of variation", Page.Table(["Source", "Variance>", "Standard deviation>", "Of study variation"], parts, part => H($"""
                <tr><th scope="row">{part.Name}</th><td class="number">{part.Variance:G4}</td><td class="number">{Math.Sqrt(part.Variance):G4}</td>
                <td class="share"><span class="bar plain" style="width:{0.7 * study.PercentOf(part.Variance):0}%"></span> {study.PercentOf(part.Variance):0.0} %</td></tr>
                """)))}
            {Page.Section("anova", "Analysis of variance", H($"""
                {Page.Table(["Source", "Degrees of freedom>", "Sum of squares>", "Mean square>", "F>", "p>"], [.. study.Anova], row => H($"""
                    <tr><th scope="row">{row.Source}</th><td class="number">{row.Freedom}</td><td class="number">{row.SumOfSquares:G5}</td><td class="number">{row.MeanSquare:G5}</td>
                    <td class="number">{row.F?.ToString("0.00")}</td><td class="number">{row.P?.ToString("0.000")}</td></tr>
                    """))}
                {When(study.InteractionPooled, H($"""<p class="quiet">Part × operator is not significant at 5 %, and is pooled into repeatability.</p>"""))}
                """))}
            {Page.Section("readings", "Readings by operator", Readings(study))}
            """
            )
        );
    }

    public static string Render(ReliabilityStudy study, Func<RunSummary, string> linkTo)
    {
        var (rule, word) = (study.Recipe.Reliability!, study.Verdict == Verdict.Review ? "open" : study.Verdict.Name());
        Html Side(StoredRun? run) =>
            run is null ? H($"not yet") : H($"""<a href="{linkTo(run.Summary)}">{run.Summary.Verdict.Name()}</a>""");
        static string Shown(StoredRun? run, string name) =>
            run?.Result.Measurements.FirstOrDefault(one => one.Name == name)?.Shown ?? "none";
        return Page.Document(
            $"Reliability study {study.Name}: {word}",
            study.Simulated,
            H(
                $"""
            {Page.Banner(study.Verdict, word, H($"Reliability study {study.Name} <small>{study.Recipe.Part}</small>"), H($"""<p id="why">{study.Reason}</p>"""))}
            {Page.Facts(("Stress", study.Stress.Replace('-', ' ')), ("Conditions", study.Conditions), ("Recovery", rule.Recovery), ("Opened", Page.Time(study.OpenedAt)))}
            {Page.Section("rule", "What fails a module", H($"""
                {Page.Bullets([.. new[]
                {
                    rule.CurrentFactor is double current ? $"Supply current over {current} times what it was." : null,
                    rule.LuminanceFactor is double luminance ? $"Luminance under {luminance} times what it was." : null,
                    $"A new defect of these kinds: {string.Join(", ", rule.NewDefects.Select(kind => kind.Words()))}.",
                    rule.HoldsSpecification ? "Any limit or criterion that it met before and no longer meets." : "Any new major fault.",
                }.OfType<string>()])}<p class="quiet">Datasheet: {Page.Source(rule.Basis)} {rule.Basis.Assumed}</p>
                """))}
            {Page.Section("units", "Modules", Page.Table(["Serial", "Before", "After", "Supply current", "Luminance", "Result", "Why"], [.. study.Units], unit => H($"""
                <tr class="{unit.Verdict.Name()}"><th scope="row">{unit.Serial}</th><td>{Side(unit.Before)}</td><td>{Side(unit.After)}</td>
                {Each(Compared, name => H($"<td>{Shown(unit.Before, name)} → {Shown(unit.After, name)}</td>"))}
                <td>{Page.Tag(unit.Verdict, unit.Verdict == Verdict.Review ? "open" : null)}</td><td>{Each(unit.Findings, finding => H($"<div>{finding}</div>"))}</td></tr>
                """)))}
            """
            )
        );
    }

    private static Html Readings(GaugeStudy study)
    {
        var places = study
            .Readings.Select(one => one.Part)
            .Distinct()
            .Index()
            .ToDictionary(part => part.Item, part => part.Index + 1.0);
        var (from, to) = Plot.Span(study.Readings.Select(one => (double?)one.Value));
        var plot = new Plot(0.5, places.Count + 0.5, from, to, 340, 200);
        return H(
            $"""
            <div class="plots">{Each(study.Readings.GroupBy(one => one.Operator), person => plot.Draw(person.Key, "Part, in order of appearance", "Reading", H($"""
                {plot.Line(person.GroupBy(one => places[one.Part]).OrderBy(part => part.Key).Select(part => (part.Key, part.Average(one => one.Value))))}
                {Each(person, one => plot.Dot(places[one.Part], one.Value, $"{one.Part}: {one.Value}"))}
                """), countsX: true))}</div>
            """
        );
    }
}
