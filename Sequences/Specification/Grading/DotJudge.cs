namespace TestStation.Specification;

/// <summary>Judges bad sub-pixels where the datasheet counts them one by one.</summary>
internal sealed class DotJudge(IReadOnlyList<GradedDefect> dots, DotRule rule, double pitchMm)
{
    private const int DotsInPair = 2;

    public IEnumerable<Violation> Judge()
    {
        Violation?[] violations =
        [
            CheckCount(DefectKind.BrightDot, rule.Bright),
            CheckCount(DefectKind.DarkDot, rule.Dark),
            CheckTotal(),
            CheckAdjacent(),
            CheckSpacing(),
        ];
        return violations.OfType<Violation>();
    }

    private Violation? CheckCount(DefectKind kind, int allowed)
    {
        var found = dots.Where(dot => dot.Defect.Kind == kind).ToList();
        if (found.Count <= allowed)
        {
            return null;
        }

        return Violated("dots.count", GradeMessages.TooManyDots(kind, found.Count, allowed, rule), found);
    }

    private Violation? CheckTotal()
    {
        if (dots.Count <= rule.Total)
        {
            return null;
        }

        return Violated("dots.total", GradeMessages.TooManyDotsInAll(dots.Count, rule), dots);
    }

    private Violation? CheckAdjacent()
    {
        var clusters = DotCluster.FindAll(dots, pitchMm).FindAll(cluster => cluster.Dots.Count > 1);
        if (clusters.Count <= rule.AdjacentPairs && clusters.All(cluster => cluster.Dots.Count == DotsInPair))
        {
            return null;
        }

        var largest = clusters.MaxBy(cluster => cluster.Dots.Count)!;
        var finding = GradeMessages.AdjacentDots(largest.Kind, largest.Dots.Count, rule);
        return Violated("dots.adjacent", finding, clusters.SelectMany(cluster => cluster.Dots));
    }

    private Violation? CheckSpacing()
    {
        // Adjacent dots have a rule of their own.
        var pair = Spacing.Closest(
            dots,
            dot => dot.Defect,
            rule.ApartMm,
            isExempt: (a, b) => DotCluster.AreAdjacent(a, b, pitchMm)
        );
        if (pair is null)
        {
            return null;
        }

        var finding = GradeMessages.DotsTooCloseTogether(pair.ApartMm, rule);
        return Violated("dots.spacing", finding, [pair.First, pair.Second]);
    }

    private Violation Violated(string name, Message finding, IEnumerable<GradedDefect> concerned) =>
        Violation.Of(rule.Rule, name, finding, concerned.Select(dot => dot.Number));
}
