namespace TestStation.Documents;

/// <summary>What all reports share: one file with no script and nothing to fetch.</summary>
internal static class Page
{
    public static readonly Lazy<string> Style = new(() =>
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    });

    public static string Document(string title, bool simulated, Html body) =>
        H(
                $"""
                <!DOCTYPE html>
                <html lang="{Current.Code}">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
                <title>{title}</title>
                <style>{Trusted(Style.Value)}</style>
                </head>
                <body><main>
                {When(
                    simulated,
                    H(
                        $"""<p class="simulated"><b>{T("Simulated.")}</b> {T("These results come from a simulated bench and say nothing of any real module.")}</p>"""
                    )
                )}
                {body}
                </main></body>
                </html>

                """
            )
            .ToString();

    /// <param name="tone">A verdict, whose colour and sign the banner takes.</param>
    public static Html Banner(Verdict tone, string word, Html heading, Html why) =>
        H(
            $"""
            <header class="banner {tone.Name()}">
            <div class="word"><span aria-hidden="true">{Views.Sign(tone)}</span> <span id="verdict">{T(
                word
            )}</span></div>
            <div><h1>{heading}</h1>{why}</div>
            </header>
            """
        );

    public static Html Tag(Verdict verdict, string? word = null) =>
        H(
            $"""<span class="tag {verdict.Name()}"><span aria-hidden="true">{Views.Sign(verdict)}</span> {T(word ?? verdict.Name())}</span>"""
        );

    public static Html Facts(params (string Name, string? Value)[] facts) =>
        H(
            $"""<dl class="facts">{Each(facts.Where(fact => fact.Value is not null), fact => H($"<div><dt>{T(fact.Name)}</dt><dd>{fact.Value}</dd></div>"))}</dl>"""
        );

    /// <summary>Left out where there is nothing to say.</summary>
    public static Html Section(string id, string title, Html body) =>
        When(!body.IsEmpty, H($"""<section id="{id}"><h2>{T(title)}</h2>{body}</section>"""));

    /// <param name="headings">One that ends in &gt; heads a column of numbers.</param>
    public static Html Table<TRow>(string[] headings, IReadOnlyCollection<TRow> rows, Func<TRow, Html> row) =>
        When(
            rows.Count > 0,
            H(
                $"""
                <table><thead><tr>{Each(headings, heading =>
                    H(
                        $"""<th scope="col" class="{(heading.EndsWith('>') ? "number" : "")}">{T(heading.TrimEnd('>'))}</th>"""
                    )
                )}</tr></thead>
                <tbody>{Each(rows, row)}</tbody></table>
                """
            )
        );

    public static Html Bullets(IReadOnlyCollection<string> items) =>
        When(items.Count > 0, H($"<ul>{Each(items, item => H($"<li>{T(item)}</li>"))}</ul>"));

    public static Html Source(Basis? basis) =>
        H(
            $"""{basis?.Source}{When(basis?.IsAssumed == true, H($""" <span class="assumed" title="{T(basis?.Assumed)}">{T("assumed")}</span>"""))}"""
        );

    public static Html Assumptions(Recipe recipe) =>
        Section(
            "assumptions",
            "What the recipe assumes",
            Table(
                ["Where", "Assumption"],
                [.. recipe.Assumptions.GroupBy(assumption => assumption.Reason, assumption => assumption.Key)],
                group =>
                    H(
                        $"""<tr><td class="key">{Each(group, key => H($"<div>{key}</div>"))}</td><td>{T(group.Key)}</td></tr>"""
                    )
            )
        );

    public static string Time(DateTimeOffset at) => $"{at.ToLocalTime():yyyy-MM-dd HH:mm zzz}";
}
