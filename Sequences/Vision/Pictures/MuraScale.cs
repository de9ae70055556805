namespace TestStation.Vision;

/// <summary>Puts what one picture shows on the Semu scale.</summary>
/// <param name="ToneDoubt">By how much contrasts may be too low, if the picture has a tone curve after all.</param>
internal sealed record MuraScale(Pattern Pattern, double ToneDoubt)
{
    /// <summary>Anything smaller is a spot.</summary>
    public const double SmallestMm = 1;

    // Of the index: what the texture around a blotch leaves open.
    private const double RelativeDoubt = 0.2;

    /// <summary>
    /// The factor on a contrast that is midway between the picture's having a tone curve and having none.
    /// </summary>
    public double MidTone => (1 + ToneDoubt) / 2;

    public double SemuOf(double contrast, double areaMm2) => MuraFinder.Semu(100 * contrast, areaMm2) * MidTone;

    /// <summary>The same mura, so uncertain that it can send a module to review but cannot fail it.</summary>
    public static Defect ForAPerson(Defect mura) =>
        mura with
        {
            Uncertainty = mura.Uncertainty with { Semu = mura.Semu ?? 0 },
        };

    /// <param name="shape">Its place and size.</param>
    /// <param name="contrast">The mean over its area.</param>
    /// <returns>None, if no eye could notice it.</returns>
    public Defect? Rate(Defect shape, double contrast, double areaMm2)
    {
        var asRead = MuraFinder.Semu(100 * contrast, areaMm2);
        if (asRead * ToneDoubt < 1)
        {
            return null;
        }

        var semu = SemuOf(contrast, areaMm2);
        return shape with
        {
            Kind = DefectKind.Mura,
            Semu = Math.Round(semu, 2),
            Uncertainty = shape.Uncertainty with { Semu = Math.Round(RelativeDoubt * semu + semu - asRead, 2) },
            SeenOn = Pattern,
            Detail = DefectDetails.Mura(Math.Abs(contrast), isDarker: contrast < 0),
        };
    }
}
