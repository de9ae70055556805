namespace TestStation.Documents;

/// <summary>Reports and their parts as markup, in which all users' text is escaped.</summary>
public static class Views
{
    /// <summary>What the parts need in order to look as they do in a report.</summary>
    public static string Style => Page.Style.Value;

    public static string Of(StoredRun run, Language language) => In(language, () => UnitReport.Render(run));

    /// <param name="linkTo">The address of a run's report.</param>
    public static string Of(Lot lot, Database database, Language language, Func<RunSummary, string> linkTo) =>
        In(language, () => LotReport.Render(lot, database.Lots.Readings(lot), linkTo));

    public static string Of(Trend trend, Language language) => In(language, () => TrendReport.Render(trend));

    public static string BodyOf(Trend trend, Language language) => In(language, () => $"{TrendReport.Body(trend)}");

    public static string MapOf(StoredRun run, Language language) =>
        In(language, () => $"{DefectMap.Draw(run.Recipe.Panel, UnitReport.Marks(run.Result.Grade))}");

    public static string PlanOf(Lot lot, Language language) => In(language, () => $"{LotReport.PlanTable(lot)}");

    public static string Tag(Verdict tone, string? word, Language language) =>
        In(language, () => $"{Page.Tag(tone, word)}");

    public static string SizeOf(Defect defect, Language language) =>
        In(language, () => UnitReport.SizeOf(defect) ?? "");

    public static string Describe(Ruling ruling, Language language) => In(language, () => UnitReport.Describe(ruling));

    public static string Sign(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => "✓",
            Verdict.Fail => "✗",
            Verdict.Review => "?",
            _ => "!",
        };

    /// <summary>The verdict whose colour and sign a disposition takes.</summary>
    public static Verdict Tone(Disposition disposition) =>
        disposition switch
        {
            Disposition.Accepted => Verdict.Pass,
            Disposition.Rejected => Verdict.Fail,
            Disposition.Conceded => Verdict.Error,
            _ => Verdict.Review,
        };
}
