namespace TestStation.Specification;

/// <summary>What <see cref="Defect.Percent"/> is a share of, in words that follow the figure.</summary>
public static class PercentMeanings
{
    /// <returns>None for a kind that is not measured in per cent.</returns>
    public static Message? MeaningOfPercent(this DefectKind kind) =>
        kind switch
        {
            DefectKind.LightLeak => new Message("percent.light-leak", "brighter than the panel's own black"),
            DefectKind.ColourStain => new Message("percent.colour-stain", "change in the ratio of two primaries"),
            DefectKind.Band => new Message("percent.band", "contrast against its neighbours"),
            DefectKind.Waving => new Message("percent.waving", "from crest to trough"),
            DefectKind.Grain => new Message("percent.grain", "standard deviation from pixel to pixel"),
            DefectKind.Crosstalk => new Message("percent.crosstalk", "change of gray in line with a box"),
            DefectKind.WrongGamma => new Message("percent.wrong-gamma", "off the nominal gamma"),
            _ => null,
        };
}
