namespace TestStation.Specification;

/// <summary>Finds whether the dust that the camera saw could be lying on spots that would change the grade.</summary>
internal static class HiddenFaults
{
    private static readonly DefectKind[] HiddenKinds = [DefectKind.Spot, DefectKind.DimSpot];

    /// <returns>A doubt on the specks concerned, of the severity of what they could hide; or none.</returns>
    public static Violation? DoubtOn(Grade grade, Criteria criteria, Panel panel)
    {
        var specks = grade.Defects.Where(IsOpenSpeck).Select(speck => speck.Number).ToHashSet();
        if (specks.Count == 0)
        {
            return null;
        }

        var hidden = HiddenKinds
            .SelectMany(kind => Grader.GradeAsSeen(criteria, panel, WithSpecksAs(kind, grade, specks)).Violations)
            .Where(violation => violation.Defects.Any(specks.Contains) && !FailsAnyway(grade, violation.Severity))
            .ToList();
        if (hidden.Count == 0)
        {
            return null;
        }

        var numbers = hidden.SelectMany(violation => violation.Defects).Intersect(specks).Order().ToList();
        var finding = DustAdvice.CouldHide(numbers.ConvertAll(number => grade.Defects[number - 1].Defect));
        var severity = hidden.Max(violation => violation.Severity);
        return new Violation(severity, DustAdvice.Rule, finding) { Doubtful = true, Defects = numbers };
    }

    /// <summary>Whoever lists dust in a table, or has ruled on it, has seen what is under it.</summary>
    private static bool IsOpenSpeck(GradedDefect graded) =>
        graded.Defect is { Kind: DefectKind.Dust, SeenOn: not null, Dismissed: false };

    private static bool FailsAnyway(Grade grade, Severity severity) =>
        grade.Violations.Any(violation => !violation.Doubtful && violation.Severity >= severity);

    private static List<Defect> WithSpecksAs(DefectKind kind, Grade grade, HashSet<int> specks) =>
        [.. grade.Defects.Select(graded => specks.Contains(graded.Number) ? As(kind, graded.Defect) : graded.Defect)];

    private static Defect As(DefectKind kind, Defect speck) => speck with { Kind = kind, Uncertainty = default };
}
