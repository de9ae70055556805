using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Says whether a round defect is sharp or soft, and takes the blur out of its size accordingly.</summary>
/// <remarks>Lengths are in the patch's pixels.</remarks>
/// <param name="half">Of what lies above half the peak.</param>
/// <param name="isDark">Whether a contrast of one is the most there can be.</param>
internal sealed class SpotGauge(ShapeGauge gauge, Patch patch, Moments2 half, bool isDark)
{
    // A blurred sharp edge falls from three quarters to one quarter over this many sigmas. Softness is relative to it.
    private const double SharpEdgeSigmas = 1.349;

    // Up to the first an edge is sharp, and from the second it is soft. Near the second, the kind is left open.
    private const double SharpUpTo = 1.1;
    private const double SoftFrom = 1.5;
    private const double DoubtfulFrom = 1.3;
    private const double DoubtfulUpTo = 1.7;

    // A spot narrower than this many sigmas of blur has the blur's edge, whatever its own is.
    private const double LeastResolvedBlurs = 4.5;

    // A soft spot is faint, and only a particle takes half the light.
    private const double LeastParticleDepth = 0.55;

    // Of the squared size, so that a spot no wider than the blur keeps a size.
    private const double LeastShareUnblurred = 0.1;

    // Light that would take a spot this many times as wide was taken by something else in the patch.
    private const double MostGrowth = 2;

    // What a size may be off by: a share of the pitch, for an edge on the black matrix; a share of a pixel; a share of
    // a soft spot's length; and the blur's part, which grows as the spot shrinks towards it.
    private const double DoubtOfPitch = 0.04;
    private const double DoubtOfPixel = 0.1;
    private const double DoubtOfSoftLength = 0.02;
    private const double DoubtOfBlur = 1.2;

    private readonly double seenLength = half.Ellipse.Long / gauge.Zoom;
    private readonly double seenWidth = half.Ellipse.Short / gauge.Zoom;
    private readonly double blur = gauge.Blur;

    public Defect Measure()
    {
        var softness = (RadiusAt(0.25f) - RadiusAt(0.75f)) / (SharpEdgeSigmas * blur);
        var isSoft = IsSoft(softness);
        var (length, width) = isSoft ? SoftSize() : SharpSize();
        var kind = isSoft ? DefectKind.DimSpot : DefectKind.Spot;
        var otherKind = isSoft ? DefectKind.Spot : DefectKind.DimSpot;
        var doubtMm = DoubtMm(length, width, isSoft);
        return gauge.Place(kind, half, length, width) with
        {
            Uncertainty = new(doubtMm, doubtMm),
            OrKind = softness is > DoubtfulFrom and < DoubtfulUpTo ? otherKind : null,
        };
    }

    /// <summary>The diameter of the sharp disc that a blur of sigma one makes this wide at half height.</summary>
    private static double DiscOf(double width)
    {
        // A large disc's edge only moves in by its curvature, which takes a fixed amount off the squared diameter.
        const double LargeFrom = 8;
        const double LostToCurvature = 4.2;
        if (width > LargeFrom)
        {
            return Math.Sqrt(width * width + LostToCurvature);
        }

        double HeightAtEdge(double diameter) => BlurredDisc(diameter / 2, width / 2) / BlurredDisc(diameter / 2, 0);
        return Numerics.Invert(HeightAtEdge, 0.5, low: 0.3, high: 10);
    }

    /// <summary>In proportion to a disc's height under a blur of sigma one, at a distance from its centre.</summary>
    [MethodImpl(Numerics.Hot)]
    private static double BlurredDisc(double radius, double distance)
    {
        const int Slices = 24;
        var sum = 0.0;
        for (var slice = 0; slice < Slices; slice++)
        {
            var (sin, cos) = Math.SinCos(Math.PI * ((slice + 0.5) / Slices - 0.5));
            var apart = radius * sin - distance;
            var alongSlice = 2 * Numerics.Phi((float)(radius * cos)) - 1;
            sum += Math.Exp(-apart * apart / 2) * alongSlice * cos;
        }

        return sum;
    }

    /// <summary>Of the disc with the same area as what lies above this share of the peak.</summary>
    private double RadiusAt(float share) => Math.Sqrt(gauge.Above(share * gauge.Peak).Weight / Math.PI) / gauge.Zoom;

    private bool IsSoft(double softness)
    {
        var isTooSmall = Math.Sqrt(seenLength * seenWidth) < LeastResolvedBlurs * blur;
        var isBetween = softness is > SharpUpTo and < SoftFrom;
        if (!isTooSmall && !isBetween)
        {
            return softness >= SoftFrom;
        }

        // Where the edge cannot tell, depth does.
        var (length, width) = SoftSize();
        var unblurredDepth = gauge.Peak * seenLength * seenWidth / (length * width);
        return isDark && unblurredDepth < LeastParticleDepth;
    }

    private (double Length, double Width) SoftSize() => (Unblurred(seenLength), Unblurred(seenWidth));

    /// <summary>The widths of two Gaussians add in squares.</summary>
    private double Unblurred(double size)
    {
        var blurWidth = Numerics.Fwhm * blur;
        return Math.Sqrt(Math.Max(size * size - blurWidth * blurWidth, LeastShareUnblurred * size * size));
    }

    private (double Length, double Width) SharpSize()
    {
        var length = blur * DiscOf(seenLength / blur);
        var width = blur * DiscOf(seenWidth / blur);
        if (!isDark)
        {
            return (length, width);
        }

        // Nothing takes more than all the light, so the light taken sets a least area.
        var area = Math.PI / 4 * length * width;
        var growth = Math.Sqrt(Math.Max(1, patch.Contrast.Values.Sum() / area));
        return growth < MostGrowth ? (length * growth, width * growth) : (length, width);
    }

    private double DoubtMm(double length, double width, bool isSoft)
    {
        var ofSoftness = isSoft ? DoubtOfSoftLength * length : 0;
        var ofBlur = DoubtOfBlur * blur * blur / Math.Max(length + width, 2 * blur);
        return DoubtOfPitch * patch.PitchMm + patch.MmPerPx * (DoubtOfPixel + ofSoftness + ofBlur);
    }
}
