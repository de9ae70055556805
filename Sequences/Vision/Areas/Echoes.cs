namespace TestStation.Vision;

/// <summary>
/// One fault often shows in several searches: each crest of a wave is a blotch too. It is listed once, so that it is
/// held to its own kind's limit alone.
/// </summary>
internal sealed class Echoes(Criteria criteria)
{
    // Beside a band or a step the trend is pulled aside, over up to so many of the resulting blotch's widths.
    private const double PullWidths = 1.5;

    // Where a fault fails the module anyway, this much more is put down to it.
    private const double MoreIfFailing = 2.5;

    /// <summary>Takes out each defect that is no more than another's echo.</summary>
    public List<Defect> Without(List<Defect> found) =>
        found.FindAll(defect => !found.Exists(cause => cause.Kind != defect.Kind && Explains(cause, defect)));

    /// <summary>
    /// The most that one per cent of a cause gives by itself, in Semu or in per cent. At the built-in limits, none of
    /// these accounts for an echo that would fail.
    /// </summary>
    private static double EchoPerPercent(DefectKind cause, DefectKind echo) =>
        (cause, echo) switch
        {
            (DefectKind.Waving, DefectKind.Mura) => 0.45,
            (DefectKind.Waving or DefectKind.Band, DefectKind.Band or DefectKind.Mura) => 0.6,
            (DefectKind.ColourStain, DefectKind.Band) => 0.35,
            (DefectKind.ColourStain, DefectKind.Mura) => 0.15,
            (DefectKind.LightLeak, DefectKind.Mura) => 0.015,
            _ => 0,
        };

    private static bool LieTogether(Defect cause, Defect echo)
    {
        if (cause.Kind != DefectKind.Band)
        {
            return Findings.Overlap(cause, echo);
        }

        var apart = cause.AngleDegrees == 0 ? echo.YMm - cause.YMm : echo.XMm - cause.XMm;
        return Math.Abs(apart) < cause.WidthMm / 2 + PullWidths * echo.WidthMm;
    }

    private static double StrengthOf(Defect defect) => defect.Semu ?? defect.Percent ?? 0;

    private static double DoubtOf(Defect defect) => defect.Uncertainty.Semu + defect.Uncertainty.Percent;

    private bool Explains(Defect cause, Defect echo)
    {
        if (!LieTogether(cause, echo))
        {
            return false;
        }

        var most = EchoPerPercent(cause.Kind, echo.Kind) * StrengthOf(cause);
        if (!SurelyFails(cause))
        {
            return StrengthOf(echo) < most;
        }

        // Two faults must not each be taken for the other's echo.
        var isOtherwiseEchoed = StrengthOf(cause) < EchoPerPercent(echo.Kind, cause.Kind) * StrengthOf(echo);
        return !isOtherwiseEchoed && (StrengthOf(echo) < MoreIfFailing * most || SurelyPasses(echo));
    }

    private double? LimitOf(Defect defect) =>
        defect.Kind == DefectKind.Mura ? criteria.Mura.MaxSemu : criteria.MaxPercentOf(defect.Kind);

    private bool SurelyFails(Defect defect) =>
        defect.OrKind is null && StrengthOf(defect) - DoubtOf(defect) > LimitOf(defect);

    private bool SurelyPasses(Defect defect) => StrengthOf(defect) + DoubtOf(defect) <= LimitOf(defect);
}
