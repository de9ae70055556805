namespace TestStation.Specification;

/// <summary>What a stored run's verdict would have been under another recipe. Its readings and defects stay.</summary>
public static class Regrader
{
    /// <returns>
    /// A result whose verdict is <c>error</c> where the run cannot say: it stopped early for a fault that this recipe
    /// allows, or it lacks what this recipe requires.
    /// </returns>
    public static RunResult Under(Recipe recipe, RunResult result)
    {
        var limits = new RecipeLimits(recipe);
        var attempts = result.Attempts.Select(attempt =>
            attempt with
            {
                Measurements = [.. attempt.Measurements.Select(limits.ApplyTo)],
            }
        );

        var defects = result.Grade.Defects.Select(graded => graded.Defect).ToList();
        var gradable = defects.FindAll(defect => recipe.Criteria.Covers(defect.Kind));

        // A defect that the recipe has no table for must not vanish: it becomes a required step that did not run.
        var ungraded = defects
            .Where(defect => !recipe.Criteria.Covers(defect.Kind))
            .Select(defect => $"grading a {defect.Kind.Words()}")
            .Distinct();
        var steps = StepPlan.Leaves(recipe.Sequence).Select(plan => plan.Name);

        return result with
        {
            Required = [.. steps, .. ungraded],
            Attempts = [.. attempts],
            Grade = Grader.Grade(recipe.Criteria, recipe.Panel, gradable),
        };
    }
}
