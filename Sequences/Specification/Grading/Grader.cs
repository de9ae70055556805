namespace TestStation.Specification;

/// <summary>Defects in; violations out. The verdict is <c>review</c> only where measuring uncertainty could change it.</summary>
public sealed class Grader
{
    private readonly Criteria criteria;
    private readonly Panel panel;
    private readonly List<Violation> violations = [];
    private readonly List<Item> items = [];
    private readonly GradedDefect[] graded;

    private Grader(Criteria criteria, Panel panel, IReadOnlyList<Defect> defects)
    {
        (this.criteria, this.panel) = (criteria, panel);
        graded =
        [
            .. defects.Select(
                (defect, i) =>
                    new GradedDefect(i + 1, defect, panel.ZoneAt(defect.XMm, defect.YMm), true, "not allowed")
            ),
        ];
    }

    public static Grade Grade(Criteria criteria, Panel panel, IReadOnlyList<Defect> defects)
    {
        foreach (var defect in defects)
        {
            if (
                !double.IsFinite(
                    defect.XMm
                        + defect.YMm
                        + defect.LengthMm
                        + defect.WidthMm
                        + (defect.Semu ?? 0)
                        + (defect.DepthMm ?? 0)
                        + defect.Uncertainty.LengthMm
                        + defect.Uncertainty.WidthMm
                        + defect.Uncertainty.Semu
                ) || !criteria.Covers(defect.Kind)
            )
            {
                throw new ArgumentException(
                    $"A {defect.Kind.Words()} cannot be graded: the recipe has no table for it, or its size is not a number."
                );
            }
        }
        var grader = new Grader(criteria, panel, defects);
        grader.Stand(
            [.. grader.graded.Where(one => one.Defect.Dismissed).Select(one => one.Number)],
            false,
            "dismissed in review"
        );
        foreach (var one in grader.graded.Where(one => !one.Defect.Kind.IsDot() && !one.Defect.Dismissed))
        {
            grader.Judge(one);
        }
        grader.JudgeDots();
        grader.violations.AddRange(BandJudge.Judge(grader.items));
        return new Grade(
            grader.graded,
            [
                .. grader
                    .violations.OrderBy(violation => violation.Doubtful)
                    .ThenByDescending(violation => violation.Severity),
            ]
        );
    }

    private static string At(Defect defect) => $"at ({defect.XMm:0.0}, {defect.YMm:0.0}) mm";

    private void Judge(GradedDefect one)
    {
        var (defect, kind) = (one.Defect, one.Defect.Kind);
        var title = char.ToUpperInvariant(kind.Words()[0]) + kind.Words()[1..];
        if (kind.IsFunctional() || kind == DefectKind.Crack)
        {
            var detail =
                defect.Remark is not null ? $": {defect.Remark}"
                : kind is DefectKind.Crack or DefectKind.MissingLine ? $" {At(defect)}"
                : "";
            violations.Add(
                Violation.Of(
                    kind == DefectKind.Crack ? criteria.Crack : criteria.Functional,
                    kind.Name(),
                    $"{title}{detail}; not allowed",
                    [one.Number]
                )
            );
        }
        else if (criteria.Chips.TryGetValue(kind, out var chip))
        {
            // The glass's edge is all in zone C, and the chip tables name no zone.
            var allowed = $"{chip.LengthMm} × {chip.WidthMm} mm and {chip.DepthMm} mm deep";
            Stand([one.Number], true, $"up to {allowed} allowed");
            if (defect.LengthMm > chip.LengthMm || defect.WidthMm > chip.WidthMm || defect.DepthMm > chip.DepthMm)
            {
                var depth = defect.DepthMm is double deep ? $" and {deep} mm deep" : "";
                violations.Add(
                    Violation.Of(
                        chip.Rule,
                        kind.Name(),
                        $"{title} of {defect.LengthMm} × {defect.WidthMm} mm{depth}; at most {allowed}",
                        [one.Number]
                    )
                );
            }
        }
        else if (kind == DefectKind.Dust)
        {
            Stand([one.Number], false, "on the surface; never counted");
        }
        else if (kind == DefectKind.Mura)
        {
            JudgeMura(one);
        }
        else
        {
            Place([one.Number], defect, criteria.Tables[kind]);
        }
    }

    private void JudgeMura(GradedDefect one)
    {
        // Without a figure, a person has seen it through the filter, and that is the datasheet's own test.
        var (semu, doubt, limit) = (
            one.Defect.Semu ?? double.PositiveInfinity,
            one.Defect.Uncertainty.Semu,
            criteria.Mura.MaxSemu
        );
        var counts = one.Zone != Zone.C && semu + doubt > limit;
        Stand([one.Number], counts, one.Zone == Zone.C ? "zone C; ignored" : $"up to {limit:0.0#} Semu allowed");
        if (counts)
        {
            var doubtful = semu - doubt <= limit;
            var strength =
                double.IsInfinity(semu) ? "Visible mura"
                : doubtful ? $"Mura of {semu:0.0#} ± {doubt:0.0#} Semu"
                : $"Mura of {semu:0.0#} Semu";
            violations.Add(
                Violation.Of(
                    criteria.Mura.Rule,
                    "mura",
                    $"{strength} {At(one.Defect)}; at most {limit:0.0#} Semu",
                    [one.Number]
                ) with
                {
                    Doubtful = doubtful,
                }
            );
        }
    }

    private void JudgeDots()
    {
        var dots = graded
            .Where(one => one.Defect.Kind.IsDot() && !one.Defect.Dismissed)
            .ToLookup(one => one.Zone != Zone.C);
        Stand(dots[false].Select(one => one.Number), false, "zone C; ignored");
        if (criteria.Dots is { } rule)
        {
            Stand(
                dots[true].Select(one => one.Number),
                true,
                $"{rule.Bright} bright and {rule.Dark} dark allowed, {rule.ApartMm} mm apart"
            );
            violations.AddRange(DotJudge.Count([.. dots[true]], rule, panel.PitchMm));
            return;
        }
        foreach (var (numbers, cluster) in DotJudge.Clusters([.. dots[true]], panel.PitchMm))
        {
            var table = criteria.PixelClusters
                ?? criteria.Tables[cluster.Kind == DefectKind.BrightDot ? DefectKind.Spot : DefectKind.DimSpot];
            Place(
                numbers,
                cluster,
                table,
                $"{(numbers.Length > 1 ? $"cluster of {numbers.Length}, " : "")}Φ {cluster.DiameterMm:0.000} mm: "
            );
        }
    }

    private void Place(int[] numbers, Defect defect, SizeTable table, string prefix = "")
    {
        if (!table.Zones.Contains(panel.ZoneAt(defect.XMm, defect.YMm)))
        {
            Stand(numbers, false, $"zone {panel.ZoneAt(defect.XMm, defect.YMm)}; ignored");
            return;
        }
        var measured = Slot.Possible(criteria, table, defect with { Uncertainty = default }).Single();
        var possible = Slot.Possible(criteria, table, defect);
        if (defect.OrKind is { } other)
        {
            possible = possible.Concat(
                criteria.Tables.TryGetValue(other, out var otherTable)
                    ? Slot.Possible(criteria, otherTable, defect)
                    : [Slot.Ignored]
            );
        }
        items.Add(new Item(numbers, defect, measured, [.. possible.Distinct()]));
        if (measured is not { Table: { } found, Band: { } band })
        {
            Stand(numbers, false, prefix + "too small to count");
            return;
        }
        var inGap = (found.ByWidth ? defect.WidthMm : defect.DiameterMm) <= band.AboveMm;
        Stand(
            numbers,
            true,
            $"{prefix}{(found != table ? "too wide for a line, so " : "")}{found.Plural} {measured.Sizes}, {(band.Allowed == 0 ? "none" : band.Allowed)} allowed"
                + (band.ApartMm > 0 ? $", {band.ApartMm} mm apart" : "")
                + (double.IsFinite(band.MaxLengthMm) ? $", up to {band.MaxLengthMm} mm long" : "")
                + (inGap ? " (the table has a gap at this size, so it counts in the next larger band)" : "")
        );
    }

    private void Stand(IEnumerable<int> numbers, bool counted, string standing)
    {
        foreach (var number in numbers)
        {
            graded[number - 1] = graded[number - 1] with { Counted = counted, Standing = standing };
        }
    }
}
