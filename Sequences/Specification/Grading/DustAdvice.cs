namespace TestStation.Specification;

/// <summary>
/// Dust is never counted, but a speck larger than the smallest spot that counts could be lying on one.
/// </summary>
public static partial class DustAdvice
{
    /// <summary>The rule of the doubtful violation that such dust gives.</summary>
    public const string Rule = "dust";

    /// <returns>None, where no speck is that large.</returns>
    public static Message? Describe(Criteria criteria, IEnumerable<Defect> defects)
    {
        var specks = defects.Where(defect => MayBeDust(defect) && defect.DiameterMm > criteria.SmallestSpotMm).ToList();
        if (specks.Count == 0)
        {
            return null;
        }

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
