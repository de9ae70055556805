namespace TestStation.Vision;

/// <summary>The recipe's limit on one kind, as far as the search needs it: to know what is worth listing.</summary>
internal sealed record PercentLimit(DefectKind Kind, double MaxPercent)
{
    // Every panel has a trace of each of these kinds, so only what comes near the limit is a defect.
    private const double ListedFrom = 0.5;

    // What the choice of the reference and of the smoothing leaves open, as a share of the figure.
    private const double RelativeDoubt = 0.08;

    /// <summary>As a share, not in per cent.</summary>
    public float Least => (float)(ListedFrom * MaxPercent / 100);

    /// <summary>None where the recipe has no limit for the kind, which is then not looked for.</summary>
    public static PercentLimit? On(DefectKind kind, Recipe recipe) =>
        recipe.Criteria.MaxPercentOf(kind) is double max ? new PercentLimit(kind, max) : null;

    /// <param name="share">The kind's measure.</param>
    /// <param name="noise">How far noise may have moved it.</param>
    public static Defect WithMeasure(Defect defect, double share, double noise = 0)
    {
        // Three figures are more than are known.
        var decimals = Math.Clamp(2 - (int)Math.Log10(Math.Max(100 * share, 1)), 0, 2);
        var doubt = Math.Round(100 * (RelativeDoubt * share + noise), decimals);
        return defect with
        {
            Percent = Math.Round(100 * share, decimals),
            Uncertainty = defect.Uncertainty with { Percent = doubt },
        };
    }
}
