using TestStation.Documents.Parts;

namespace TestStation.Documents;

// Members of release 0.1, in which the parts of a report were strings.

public static partial class Views
{
    [Obsolete("Use the TrendSections component.")]
    public static string BodyOf(Trend trend, Language language) =>
        ReportRenderer.Render<TrendSections>(language, (nameof(TrendSections.Trend), trend));

    [Obsolete("Use the DefectMap component.")]
    public static string MapOf(StoredRun run, Language language) =>
        ReportRenderer.Render<DefectMap>(language, (nameof(DefectMap.Run), run));

    [Obsolete("Use the PlanTable component.")]
    public static string PlanOf(Lot lot, Language language) =>
        ReportRenderer.Render<PlanTable>(language, (nameof(PlanTable.Lot), lot));

    [Obsolete("Use the VerdictTag component.")]
    public static string Tag(Verdict tone, string? word, Language language) =>
        ReportRenderer.Render<VerdictTag>(language, (nameof(VerdictTag.Tone), tone), (nameof(VerdictTag.Word), word));

    [Obsolete("Use the DefectSize component.")]
    public static string SizeOf(Defect defect, Language language) => language.Format(ReportMessages.SizeOf(defect));

    [Obsolete("Use the RulingText component.")]
    public static string Describe(Ruling ruling, Language language) => language.Format(ReportMessages.Describe(ruling));
}
