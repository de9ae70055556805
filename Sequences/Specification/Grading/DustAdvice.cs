namespace TestStation.Specification;

/// <summary>Dust is never counted, but a speck could be lying on a spot that counts.</summary>
public static partial class DustAdvice
{
    /// <summary>The rule of the doubtful violation that such dust gives.</summary>
    public const string Rule = "dust";

    /// <summary>Of the specks that are larger than the smallest spot that counts, whatever the verdict.</summary>
    /// <returns>None, where no speck is that large.</returns>
    public static Message? Describe(Criteria criteria, IEnumerable<Defect> defects)
    {
        var specks = defects.Where(defect => MayBeDust(defect) && defect.DiameterMm > criteria.SmallestSpotMm).ToList();
        return specks.Count == 0 ? null : CouldHide(specks);
    }

    /// <summary>Why the glass is worth wiping: a doubt rests on what is dust, or may be.</summary>
    /// <returns>None where a wipe could not change the verdict.</returns>
    public static Message? ReasonToWipe(Grade grade)
    {
        if (grade.Verdict != Verdict.Review)
        {
            return null;
        }

        var inDoubt = grade.Violations.SelectMany(violation => violation.Defects).Distinct();
        var specks = inDoubt.Select(number => grade.Defects[number - 1].Defect).Where(MayBeDust).ToList();
        return specks.Count == 0 ? null : CouldHide(specks);
    }

    internal static Message CouldHide(IReadOnlyList<Defect> specks)
    {
        if (specks is [var only])
        {
            return new Message(
                "dust.one-speck",
                $"Dust of {only.DiameterMm:0.00} mm at ({only.XMm:0.0}, {only.YMm:0.0}) mm could hide a defect."
            );
        }

        var largest = specks.Max(speck => speck.DiameterMm);
        return new Message(
            "dust.several-specks",
            $"{specks.Count} specks of dust, of up to {largest:0.00} mm, could hide a defect."
        );
    }

    private static bool MayBeDust(Defect defect) => defect.Kind == DefectKind.Dust || defect.OrKind == DefectKind.Dust;
}
