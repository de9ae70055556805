namespace TestStation.Specification;

/// <summary>The two ways in which datasheets treat bad sub-pixels: counted one by one, or joined and sized.</summary>
internal static class DotJudge
{
    public static IEnumerable<Violation> Count(IReadOnlyList<GradedDefect> dots, DotRule rule, double pitchMm)
    {
        Violation Breach(string name, string finding, IEnumerable<GradedDefect> concerned) =>
            Violation.Of(rule.Rule, $"dots.{name}", finding, concerned.Select(dot => dot.Number));

        foreach (var (kind, allowed) in new[] { (DefectKind.BrightDot, rule.Bright), (DefectKind.DarkDot, rule.Dark) })
        {
            var found = dots.Where(dot => dot.Defect.Kind == kind).ToList();
            if (found.Count > allowed)
            {
                yield return Breach(
                    "count",
                    $"{found.Count} {(found.Count == 1 ? kind.Words() : kind.Plural())}; {allowed} allowed",
                    found
                );
            }
        }
        if (dots.Count > rule.Total)
        {
            yield return Breach("total", $"{dots.Count} bright and dark dots in all; {rule.Total} allowed", dots);
        }
        var groups = Groups(dots, pitchMm).Where(group => group.Count > 1).ToList();
        if (groups.Count > rule.AdjacentPairs || groups.Any(group => group.Count > 2))
        {
            var largest = groups.MaxBy(group => group.Count)!;
            var allowed = rule.AdjacentPairs == 0 ? "none may be" : $"{rule.AdjacentPairs} pairs allowed, and no three";
            yield return Breach(
                "adjacent",
                $"{largest.Count} {largest[0].Defect.Kind.Plural()} are adjacent; {allowed}",
                groups.SelectMany(group => group)
            );
        }
        if (
            Spacing.Closest(dots, dot => dot.Defect, rule.ApartMm, (a, b) => Touch(a.Defect, b.Defect, pitchMm))
            is var (first, second, apart)
        )
        {
            yield return Breach(
                "spacing",
                $"2 dots are {Spacing.Show(apart, rule.ApartMm)} mm apart; {rule.ApartMm} mm required",
                [first, second]
            );
        }
    }

    /// <summary>Touching sub-pixels of one kind, each group as one defect the size of its bounding box.</summary>
    public static IEnumerable<(int[] Numbers, Defect Cluster)> Clusters(
        IReadOnlyList<GradedDefect> dots,
        double pitchMm
    ) =>
        Groups(dots, pitchMm)
            .Select(group =>
            {
                var (left, right) = (group.Min(dot => dot.Defect.XMm), group.Max(dot => dot.Defect.XMm));
                var (top, bottom) = (group.Min(dot => dot.Defect.YMm), group.Max(dot => dot.Defect.YMm));
                var cluster = new Defect(
                    group[0].Defect.Kind,
                    (left + right) / 2,
                    (top + bottom) / 2,
                    bottom - top + pitchMm,
                    right - left + pitchMm / 3
                );
                return (group.Select(dot => dot.Number).ToArray(), cluster);
            });

    // Neighbours are a third of a pitch apart across and one pitch apart down; diagonals count.
    private static bool Touch(Defect a, Defect b, double pitchMm) =>
        a.Kind == b.Kind && Math.Abs(a.XMm - b.XMm) < pitchMm / 2 && Math.Abs(a.YMm - b.YMm) < pitchMm * 1.5;

    private static IEnumerable<List<GradedDefect>> Groups(IReadOnlyList<GradedDefect> dots, double pitchMm)
    {
        (long X, long Y) Cell(GradedDefect dot) =>
            ((long)Math.Floor(dot.Defect.XMm / (2 * pitchMm)), (long)Math.Floor(dot.Defect.YMm / (2 * pitchMm)));
        var cells = dots.ToLookup(Cell);
        HashSet<int> seen = [];
        foreach (var start in dots.Where(dot => seen.Add(dot.Number)))
        {
            List<GradedDefect> group = [start];
            for (var next = 0; next < group.Count; next++)
            {
                var (dot, (x, y)) = (group[next], Cell(group[next]));
                var near = Enumerable.Range(0, 9).SelectMany(k => cells[(x + k % 3 - 1, y + k / 3 - 1)]);
                group.AddRange(near.Where(other => Touch(dot.Defect, other.Defect, pitchMm) && seen.Add(other.Number)));
            }
            yield return group;
        }
    }
}
