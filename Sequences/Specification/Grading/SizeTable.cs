namespace TestStation.Specification;

/// <summary>A datasheet's table of how many defects of one kind are allowed, by their size.</summary>
/// <param name="Name">Its key in the recipe, with which the names of its rules begin.</param>
/// <param name="Plural">What it counts, such as "dim spots".</param>
/// <param name="ByWidth">Lines are banded by width, spots by Φ.</param>
/// <param name="Bands">From small to large.</param>
/// <param name="Zones">Where a defect counts.</param>
internal sealed record SizeTable(
    string Name,
    Message Plural,
    bool ByWidth,
    IReadOnlyList<Band> Bands,
    IReadOnlyList<Zone> Zones,
    Rule Rule
)
{
    public double SizeOf(Defect defect) => ByWidth ? defect.WidthMm : defect.DiameterMm;

    /// <summary>The index of the band in which the defect counts, as measured.</summary>
    public int MeasuredBand(Defect defect) => IndexOfBand(SizeOf(defect));

    /// <summary>The indices of the first and the last band that the defect's true size may count in.</summary>
    public (int Smallest, int Largest) PossibleBands(Defect defect)
    {
        var size = SizeOf(defect);
        var doubt = defect.Uncertainty;
        var spread = ByWidth ? doubt.WidthMm : (doubt.LengthMm + doubt.WidthMm) / 2;
        return (IndexOfBand(size - spread), IndexOfBand(size + spread));
    }

    /// <summary>Defects of one band, such as "spots of 0.25–0.40 mm" or "line over 0.05 mm width".</summary>
    public Message Describe(Message noun, Band band) => ByWidth ? ByItsWidth(noun, band) : ByItsDiameter(noun, band);

    private static Message ByItsDiameter(Message noun, Band band)
    {
        if (band.IsOpenEnded)
        {
            return new Message("band.sized-over", $"{noun} over {band.AboveMm:0.00#} mm");
        }

        return band.AboveMm == 0
            ? new Message("band.sized-up-to", $"{noun} of up to {band.UpToMm:0.00#} mm")
            : new Message("band.sized-between", $"{noun} of {band.AboveMm:0.00#}–{band.UpToMm:0.00#} mm");
    }

    private static Message ByItsWidth(Message noun, Band band)
    {
        if (band.IsOpenEnded)
        {
            return new Message("band.width-over", $"{noun} over {band.AboveMm:0.00#} mm width");
        }

        return band.AboveMm == 0
            ? new Message("band.width-up-to", $"{noun} of up to {band.UpToMm:0.00#} mm width")
            : new Message("band.width-between", $"{noun} of {band.AboveMm:0.00#}–{band.UpToMm:0.00#} mm width");
    }

    /// <summary>A size in a gap or an overlap counts in the larger band.</summary>
    private int IndexOfBand(double sizeMm)
    {
        var index = 0;
        while (index + 1 < Bands.Count && sizeMm > Math.Min(Bands[index].UpToMm, Bands[index + 1].AboveMm))
        {
            index++;
        }

        return index;
    }
}
