namespace TestStation.Documents.UnitReports;

/// <summary>The one word for a run or a unit, with the verdict whose colour and sign it takes.</summary>
/// <param name="Word">A label.</param>
internal sealed record Headline(Verdict Tone, string Word)
{
    public static Headline Of(Verdict verdict) => new(verdict, verdict.Name());

    /// <summary>It never looks better than the module is.</summary>
    public static Headline Of(StoredRun run)
    {
        if (run.Summary.Voided is not null)
        {
            return new Headline(Verdict.Aborted, "voided");
        }

        if (run.OverrulingStatus() is { } module)
        {
            return new Headline(ReportMessages.ToneOf(module.Status), module.Status.Name());
        }

        return Of(run.Summary.CountsAs);
    }
}
