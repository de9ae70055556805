namespace TestStation.Specification;

/// <summary>The wording of violations that no size table decides. Each ends with the datasheet's section.</summary>
internal static class GradeMessages
{
    public static Message CannotGrade(DefectKind kind) =>
        new(
            "grade.cannot-grade",
            $"A {kind.Noun()} cannot be graded: the recipe has no table for it, or its size is not a number."
        );

    /// <summary>Of a kind that is allowed at no size.</summary>
    public static Message Forbidden(Defect defect, Rule rule)
    {
        var kind = defect.Kind.CapitalNoun();
        var basis = rule.Basis.Describe();
        if (defect.Detail is { } detail)
        {
            return new Message("grade.forbidden-with-detail", $"{kind}: {detail}; not allowed, {basis}");
        }

        var hasPosition = defect.Kind is DefectKind.Crack or DefectKind.MissingLine;
        return hasPosition
            ? new Message("grade.forbidden-at", $"{kind} at {Position(defect)} mm; not allowed, {basis}")
            : new Message("grade.forbidden", $"{kind}; not allowed, {basis}");
    }

    public static Message ChipTooLarge(Defect chip, ChipRule rule)
    {
        var kind = chip.Kind.CapitalNoun();
        var size = ChipSize(chip.LengthMm, chip.WidthMm, chip.DepthMm);
        var largest = ChipSize(rule.LengthMm, rule.WidthMm, rule.DepthMm);
        return new Message(
            "grade.chip-too-large",
            $"{kind} of {size}; at most {largest}, {rule.Rule.Basis.Describe()}"
        );
    }

    public static Message ChipSize(double lengthMm, double widthMm, double? depthMm) =>
        depthMm is null
            ? new Message("grade.chip-size", $"{lengthMm} × {widthMm} mm")
            : new Message("grade.chip-size-and-depth", $"{lengthMm} × {widthMm} mm and {depthMm} mm deep");

    public static Message TooManyDots(DefectKind kind, int count, int allowed, DotRule rule)
    {
        var basis = BasisOf(rule);
        return count == 1
            ? new Message("grade.one-dot-too-many", $"1 {kind.Noun()}; {allowed} allowed, {basis}")
            : new Message("grade.too-many-dots", $"{count} {kind.PluralNoun()}; {allowed} allowed, {basis}");
    }

    public static Message TooManyDotsInAll(int count, DotRule rule) =>
        new(
            "grade.too-many-dots-in-all",
            $"{count} bright and dark dots in all; {rule.Total} allowed, {BasisOf(rule)}"
        );

    public static Message AdjacentDots(DefectKind kind, int count, DotRule rule)
    {
        var dots = kind.PluralNoun();
        var basis = BasisOf(rule);
        if (rule.AdjacentPairs == 0)
        {
            return new Message("grade.dots-adjacent", $"{count} {dots} are adjacent; none may be, {basis}");
        }

        return new Message(
            "grade.too-many-dots-adjacent",
            $"{count} {dots} are adjacent; {rule.AdjacentPairs} pairs allowed, and no three, {basis}"
        );
    }

    public static Message DotsTooCloseTogether(double apartMm, DotRule rule) =>
        new(
            "grade.dots-too-close-together",
            $"2 dots are {Spacing.Show(apartMm, rule.ApartMm)} mm apart; {rule.ApartMm} mm required, {BasisOf(rule)}"
        );

    public static string Position(Defect defect) => $"({defect.XMm:0.0}, {defect.YMm:0.0})";

    private static Message BasisOf(DotRule rule) => rule.Rule.Basis.Describe();
}
