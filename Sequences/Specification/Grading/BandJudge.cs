namespace TestStation.Specification;

/// <summary>
/// Applies each band's count, spacing and length, and finds whether uncertainty leaves the outcome open.
/// </summary>
/// <remarks>
/// Bands have separate counts, so a larger size is not always worse, and trying all sizes high or all low would miss
/// cases. Instead: could any band be broken by those that might be in it, and is there any placing that breaks none?
/// </remarks>
internal static class BandJudge
{
    public static IEnumerable<Violation> Judge(IReadOnlyList<SizedDefect> defects)
    {
        var asMeasured = ViolationsOf(MeasuredMembers(defects));
        if (asMeasured.Count == 0)
        {
            return ViolationsOf(PossibleMembers(defects)).Select(violation => AsDoubtful(violation, defects));
        }

        var mightPass = new PlacementSearch(defects).MightAllFit();
        return mightPass ? asMeasured.Select(violation => AsDoubtful(violation, defects)) : asMeasured;
    }

    private static Violation AsDoubtful(Violation violation, IReadOnlyList<SizedDefect> defects)
    {
        var concerned = defects.Where(sized => sized.Numbers.Any(violation.Defects.Contains));
        var dirt = concerned.Select(sized => sized.Defect).FirstOrDefault(defect => defect.OrKind == DefectKind.Dust);
        var finding = dirt?.Detail is { } why
            ? BandMessages.MayNotBeModules(violation.Finding, why)
            : BandMessages.TooCloseToCall(violation.Finding);
        return violation with { Doubtful = true, Finding = finding };
    }

    private static IEnumerable<Member> MeasuredMembers(IEnumerable<SizedDefect> defects) =>
        defects.Where(defect => defect.Measured is not null).Select(defect => new Member(defect, defect.Measured!));

    private static IEnumerable<Member> PossibleMembers(IEnumerable<SizedDefect> defects) =>
        defects.SelectMany(defect => defect.Possible, (defect, placement) => new Member(defect, placement));

    private static List<Violation> ViolationsOf(IEnumerable<Member> members)
    {
        List<Violation?> violations = [];
        foreach (var band in members.GroupBy(member => member.Placement with { IsTooLong = false }))
        {
            var all = band.Select(member => member.Defect).Distinct().ToList();
            var tooLong = band.Where(member => member.Placement.IsTooLong).Select(member => member.Defect).ToList();
            violations.Add(CheckCount(band.Key, all));
            violations.Add(CheckSpacing(band.Key, all));
            violations.Add(CheckLength(band.Key, tooLong));
        }

        return [.. violations.OfType<Violation>()];
    }

    private static Violation? CheckCount(Placement placement, List<SizedDefect> defects)
    {
        if (defects.Count <= placement.Allowed)
        {
            return null;
        }

        return placement.Allowed == 0
            ? Violated(placement, "size", BandMessages.NoneAllowed(placement, defects), defects)
            : Violated(placement, "count", BandMessages.TooMany(placement, defects.Count), defects);
    }

    private static Violation? CheckSpacing(Placement placement, List<SizedDefect> defects)
    {
        var pair = Spacing.Closest(defects, sized => sized.Defect, placement.Band.ApartMm);
        if (pair is null)
        {
            return null;
        }

        var finding = BandMessages.TooCloseTogether(placement, pair.ApartMm);
        return Violated(placement, "spacing", finding, [pair.First, pair.Second]);
    }

    private static Violation? CheckLength(Placement placement, List<SizedDefect> tooLong)
    {
        if (tooLong.Count == 0)
        {
            return null;
        }

        return Violated(placement, "length", BandMessages.TooLong(placement, tooLong), tooLong);
    }

    private static Violation Violated(Placement placement, string rule, Message finding, List<SizedDefect> defects)
    {
        var table = placement.Table;
        return Violation.Of(table.Rule, $"{table.Name}.{rule}", finding, defects.SelectMany(defect => defect.Numbers));
    }

    /// <summary>A defect, taken to be in one band.</summary>
    private sealed record Member(SizedDefect Defect, Placement Placement);
}
