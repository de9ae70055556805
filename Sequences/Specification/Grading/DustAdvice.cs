namespace TestStation.Specification;

public static class DustAdvice
{
    public static Message? Describe(Criteria criteria, IEnumerable<Defect> defects) =>
        For(criteria, defects) is { } text ? Message.Stored(text) : null;

    /// <summary>Dust is never counted, but a speck larger than the smallest spot that counts could be lying on one.</summary>
    /// <returns>None, where no speck is that large.</returns>
    public static string? For(Criteria criteria, IEnumerable<Defect> defects) =>
        defects
            .Where(defect =>
                (defect.Kind == DefectKind.Dust || defect.OrKind == DefectKind.Dust)
                && defect.DiameterMm > criteria.SmallestSpotMm
            )
            .ToList() switch
        {
            [] => null,
            [var only] =>
                $"Dust of {only.DiameterMm:0.00} mm at ({only.XMm:0.0}, {only.YMm:0.0}) mm could hide a defect.",
            var several =>
                $"{several.Count} specks of dust, of up to {several.Max(speck => speck.DiameterMm):0.00} mm, could hide a defect.",
        };
}
