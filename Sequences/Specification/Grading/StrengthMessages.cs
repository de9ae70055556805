namespace TestStation.Specification;

/// <summary>The wording of violations by mura and by the kinds that are measured in per cent.</summary>
internal static class StrengthMessages
{
    public static Message TooStrong(Defect defect, Strength strength)
    {
        if (defect.Kind != DefectKind.Mura)
        {
            return OverPercent(defect, strength);
        }

        var finding = OverSemu(defect, strength);
        return defect is { OrKind: DefectKind.Dust, Detail: { } cure }
            ? new Message("grade.mura-or-dirt", $"{finding} ({cure})")
            : finding;
    }

    private static Message OverSemu(Defect mura, Strength strength)
    {
        var position = GradeMessages.Position(mura);
        var limit = strength.Limit;
        var basis = strength.Rule.Basis.Describe();
        if (strength.Value is not double semu)
        {
            return new Message(
                "grade.mura-visible",
                $"Visible mura at {position} mm; at most {limit:0.0#} Semu, {basis}"
            );
        }

        if (strength.MayBeWeakEnough)
        {
            var doubt = strength.Doubt;
            return new Message(
                "grade.mura-in-doubt",
                $"Mura of {semu:0.0#} ± {doubt:0.0#} Semu at {position} mm; at most {limit:0.0#} Semu, {basis}"
            );
        }

        return new Message(
            "grade.mura-too-strong",
            $"Mura of {semu:0.0#} Semu at {position} mm; at most {limit:0.0#} Semu, {basis}"
        );
    }

    private static Message OverPercent(Defect defect, Strength strength)
    {
        var seen = KindAndFigure(defect.Kind, strength);
        if (!defect.Kind.IsWholeScreen())
        {
            seen = new Message("grade.percent-at", $"{seen} at {GradeMessages.Position(defect)} mm");
        }

        if (defect.Detail is { } detail)
        {
            seen = new Message("grade.percent-with-detail", $"{seen}: {detail}");
        }

        var basis = strength.Rule.Basis.Describe();
        return new Message("grade.percent-too-high", $"{seen}; at most {strength.Limit:0.##} %, {basis}");
    }

    private static Message KindAndFigure(DefectKind kind, Strength strength)
    {
        if (strength.Value is not double percent)
        {
            return new Message("grade.percent-visible", $"Visible {kind.Noun()}");
        }

        var noun = kind.CapitalNoun();
        return strength.MayBeWeakEnough
            ? new Message("grade.percent-in-doubt", $"{noun} of {percent:0.##} ± {strength.Doubt:0.##} %")
            : new Message("grade.percent", $"{noun} of {percent:0.##} %");
    }
}
