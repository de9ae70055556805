namespace TestStation.Vision;

/// <summary>What was not checked for want of a pattern that would show it.</summary>
internal static class PatternOmissions
{
    public static IEnumerable<Message> Of(Recipe recipe, Capture capture)
    {
        var unused = recipe.UnusedChecks.ToList();
        if (unused.Count > 0)
        {
            yield return InspectionRemarks.NoPatternFor(unused);
        }

        foreach (var plan in recipe.Patterns)
        {
            foreach (var check in plan.TooSmallFor)
            {
                yield return InspectionRemarks.NoPatches(check, plan.Name);
            }
        }

        var missing = recipe.Patterns.Where(plan => plan.Standard is null && !capture.Has(plan.Name)).ToList();
        if (missing.Count > 0)
        {
            yield return InspectionRemarks.PatternsMissing(missing);
        }
    }
}
