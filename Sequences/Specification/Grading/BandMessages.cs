namespace TestStation.Specification;

/// <summary>The wording of violations of a size table. Each ends with the datasheet's section.</summary>
internal static class BandMessages
{
    public static Message TooCloseToCall(Message finding) =>
        new("grade.too-close-to-call", $"Too close to call: {finding}");

    public static Message MayNotBeModules(Message finding, Message why) =>
        new("grade.may-not-be-modules", $"May not be the module's ({why}): {finding}");

    public static Message NoneAllowed(Placement placement, IReadOnlyList<SizedDefect> defects)
    {
        var basis = BasisOf(placement);
        if (defects is [var only])
        {
            return new Message("grade.one-not-allowed", $"{WhyInBand(only, placement)}; none allowed, {basis}");
        }

        var found = placement.DescribeDefects();
        return new Message("grade.several-not-allowed", $"{defects.Count} {found}; none allowed, {basis}");
    }

    public static Message TooMany(Placement placement, int count) =>
        new(
            "grade.too-many",
            $"{count} {placement.DescribeDefects()}; {placement.Allowed} allowed, {BasisOf(placement)}"
        );

    public static Message TooCloseTogether(Placement placement, double apartMm)
    {
        var found = placement.DescribeDefects();
        var required = placement.Band.ApartMm;
        var apart = Spacing.Show(apartMm, required);
        return new Message(
            "grade.too-close-together",
            $"2 {found} are {apart} mm apart; {required} mm required, {BasisOf(placement)}"
        );
    }

    public static Message TooLong(Placement placement, IReadOnlyList<SizedDefect> defects)
    {
        var longest = defects.Max(sized => sized.Defect.LengthMm);
        var limit = placement.Band.MaxLengthMm;
        var basis = BasisOf(placement);
        if (defects is [var only])
        {
            var line = placement.Table.Describe(only.Defect.Kind.Noun(), placement.Band);
            return new Message(
                "grade.one-too-long",
                $"A {line} is {longest:0.00#} mm long; at most {limit} mm, {basis}"
            );
        }

        var lines = placement.DescribeDefects();
        return new Message(
            "grade.several-too-long",
            $"{defects.Count} {lines} are up to {longest:0.00#} mm long; at most {limit} mm, {basis}"
        );
    }

    private static Message BasisOf(Placement placement) => placement.Table.Rule.Basis.Describe();

    /// <summary>A size under a band's edge is never said to be over it.</summary>
    private static Message WhyInBand(SizedDefect sized, Placement placement)
    {
        var defect = sized.Defect;
        var membership = MembershipOf(sized, placement);
        if (defect.Kind.IsLinear() && !placement.Table.ByWidth)
        {
            return WideLineInBand(defect, placement.Band, membership);
        }

        var subject = Subject(defect, placement.Table);
        var band = placement.Band;
        return membership switch
        {
            Membership.BySize when band.IsOpenEnded => new(
                "grade.is-over",
                $"{subject} is over {band.AboveMm:0.00#} mm"
            ),
            Membership.BySize => new("grade.is-in-band", $"{subject} is {band.DescribeSizes()}"),
            Membership.ByGap => new(
                "grade.is-in-gap",
                $"{subject} lies in a gap of the table, and counts as {band.DescribeSizes()}"
            ),
            _ when band.IsOpenEnded => new("grade.may-be-over", $"{subject} may be over {band.AboveMm:0.00#} mm"),
            _ => new("grade.may-be-in-band", $"{subject} may be {band.DescribeSizes()}"),
        };
    }

    private static Message WideLineInBand(Defect line, Band band, Membership membership)
    {
        var asSpot = new Message(
            "grade.line-as-spot",
            $"A {line.Kind.Noun()} {line.WidthMm:0.00#} mm wide counts as a spot of {line.DiameterMm:0.00#} mm"
        );
        var sizes = band.DescribeSizes();
        return membership switch
        {
            Membership.BySize => new("grade.line-is-in-band", $"{asSpot}, which is {sizes}"),
            Membership.ByGap => new(
                "grade.line-is-in-gap",
                $"{asSpot}, which lies in a gap of the table, and counts as {sizes}"
            ),
            _ => new("grade.line-may-be-in-band", $"{asSpot}, which may be {sizes}"),
        };
    }

    private static Message Subject(Defect defect, SizeTable table)
    {
        var kind = defect.Kind;
        if (table.ByWidth)
        {
            return new Message("grade.a-line", $"A {kind.Noun()} {defect.WidthMm:0.00#} mm wide");
        }

        return kind.IsDot()
            ? new Message("grade.a-cluster", $"A cluster of {kind.PluralNoun()} of {defect.DiameterMm:0.00#} mm")
            : new Message("grade.a-spot", $"A {kind.Noun()} of {defect.DiameterMm:0.00#} mm");
    }

    private static Membership MembershipOf(SizedDefect sized, Placement placement)
    {
        if (placement.IsReachedBy(sized.Defect))
        {
            return Membership.BySize;
        }

        return sized.Measured?.Band == placement.Band ? Membership.ByGap : Membership.ByUncertainty;
    }

    /// <summary>What puts a defect in a band.</summary>
    private enum Membership
    {
        BySize,
        ByGap,
        ByUncertainty,
    }
}
