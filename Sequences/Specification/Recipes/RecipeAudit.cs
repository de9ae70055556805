namespace TestStation.Specification;

/// <summary>What a QA engineer should know of a valid recipe before signing it off.</summary>
public sealed record RecipeAudit(
    IReadOnlyList<string> Gaps,
    IReadOnlyList<string> Overlaps,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> NotMeasured
)
{
    public static RecipeAudit Of(Recipe recipe)
    {
        List<string> gaps = [],
            overlaps = [],
            warnings = [];
        foreach (var table in recipe.Criteria.Tables.Values.Append(recipe.Criteria.PixelClusters).OfType<SizeTable>())
        {
            var (edge, where) = (0.0, $"{table.Name} ({table.Rule.Basis})");
            foreach (var band in table.Bands)
            {
                if (band.AboveMm > edge)
                {
                    gaps.Add(
                        $"{where}: nothing is printed for {new Band(edge, band.AboveMm)}; it counts in the band {band}"
                    );
                }
                else if (band.AboveMm < edge)
                {
                    overlaps.Add(
                        $"{where}: {new Band(band.AboveMm, edge)} is in two bands; it counts in the band {band}"
                    );
                }
                edge = band.UpToMm;
            }
            if (table.Bands[^1] is { GradeAs: null, Allowed: not 0 } last)
            {
                warnings.Add(
                    $"{where}: allows {last.Allowed?.ToString() ?? "any number"} of any size {last}, however large"
                );
            }
        }
        var steps = StepPlan.Leaves(recipe.Sequence).Select(step => step.Kind).ToHashSet();
        if (!steps.Contains(StepKind.Inspect))
        {
            warnings.Add("the sequence has no 'inspect' step, so no camera looks at the module");
        }
        warnings.AddRange(
            Quantities
                .ByName.Values.Where(quantity =>
                    quantity.MeasuredBy is { } step
                    && steps.Contains(step)
                    && recipe.Limits.GetValueOrDefault(quantity.Name) is null or { Min: null, Max: null }
                )
                .GroupBy(_ => true, quantity => quantity.Name)
                .Select(names => $"recorded but not judged, for want of a limit: {string.Join(", ", names)}")
        );
        var notMeasured = recipe.Limits.Keys.Where(name =>
            Quantities.ByName[name].MeasuredBy is not { } step
            || !(steps.Contains(step) || StepPlan.Leaves(recipe.Audit).Any(plan => plan.Kind == step))
        );
        return new RecipeAudit(gaps, overlaps, warnings, [.. notMeasured]);
    }
}
