using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Sizes a defect at half its peak contrast, with the blur taken out, and says whether it is sharp, soft or a line.</summary>
internal sealed class ShapeGauge
{
    private const double SmoothingPx = 0.7,
        LeastElongation = 3.2;
    private readonly Patch patch;

    private ShapeGauge(Patch patch)
    {
        this.patch = patch;
        Zoom = Math.Clamp(200 / Math.Max(patch.Contrast.Width, patch.Contrast.Height), 1, 4);
        Blur = double.Hypot(patch.BlurPx, SmoothingPx);
        Fine = patch
            .Contrast.Smoothed(SmoothingPx)
            .Resized(patch.Contrast.Width * Zoom, patch.Contrast.Height * Zoom, InterpolationFlags.Cubic);
        Peak = Plateau(Fine);
    }

    /// <summary>The patch, smoothed and enlarged so that areas can be counted to a fraction of a pixel.</summary>
    public Plane Fine { get; }

    public int Zoom { get; }

    /// <summary>In the patch's pixels, with the smoothing.</summary>
    public double Blur { get; }

    public float Peak { get; }

    /// <param name="isDark">Whether a contrast of one is the most there can be.</param>
    /// <returns>None, if nothing is there at this scale.</returns>
    public static Defect? Measure(Patch patch, bool isDark, double least)
    {
        var gauge = new ShapeGauge(patch);
        if (gauge.Peak < least)
        {
            return null;
        }
        var half = gauge.Above(0.5f * gauge.Peak);
        var (length, width) = half.Ellipse;
        // A curled fibre has round moments, but fills little of their ellipse.
        var isLine =
            length > LeastElongation * width
            || (half.Weight < 0.4 * Math.PI / 4 * length * width && length > 8 * gauge.Blur * gauge.Zoom);
        var defect = (isLine ? LineGauge.Measure(gauge, patch, half) : null) ?? gauge.Spot(half, isDark);
        // Sharper than the lens can draw: a hot pixel, or what its repair left.
        return defect.DiameterMm < 0.5 * patch.MmPerPx && (!isDark || gauge.Peak < 0.1) ? null : defect;
    }

    [MethodImpl(Numerics.Hot)]
    public Moments2 Above(float level)
    {
        var moments = new Moments2();
        for (var y = 0; y < Fine.Height; y++)
        {
            var row = Fine.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                if (row[x] >= level)
                {
                    moments.Add(x, y);
                }
            }
        }
        return moments;
    }

    /// <summary>A defect centred and turned like these moments of <see cref="Fine"/>, with sizes in the patch's pixels.</summary>
    public Defect Place(DefectKind kind, Moments2 moments, double length, double width)
    {
        var (x, y) = ((moments.X + 0.5) / Zoom - 0.5, (moments.Y + 0.5) / Zoom - 0.5);
        var centre = patch.ToMm(x, y);
        var axis = patch.ToMm(x + Math.Cos(moments.Angle), y + Math.Sin(moments.Angle)) - centre;
        return new Defect(kind, centre.X, centre.Y, length * patch.MmPerPx, width * patch.MmPerPx)
        {
            AngleDegrees = double.RadiansToDegrees(Math.Atan(axis.Y / axis.X)),
        };
    }

    /// <summary>The typical value near the top, which noise and the lattice raise less than they do the maximum.</summary>
    [MethodImpl(Numerics.Hot)]
    private static float Plateau(Plane plane)
    {
        float top = 0,
            sum = 0,
            count = 1e-9f;
        foreach (var value in plane.Values)
        {
            top = MathF.Max(top, value);
        }
        foreach (var value in plane.Values)
        {
            (sum, count) = value > 0.92f * top ? (sum + value, count + 1) : (sum, count);
        }
        return (top + sum / count) / 2;
    }

    /// <summary>The diameter of the sharp disc that a blur of sigma one makes this wide at half height.</summary>
    private static double DiscOf(double width)
    {
        static double Profile(double radius, double at)
        {
            const int Slices = 24;
            var sum = 0.0;
            for (var i = 0; i < Slices; i++)
            {
                var (sin, cos) = Math.SinCos(Math.PI * ((i + 0.5) / Slices - 0.5));
                sum +=
                    Math.Exp(-(radius * sin - at) * (radius * sin - at) / 2)
                    * (2 * Numerics.Phi((float)(radius * cos)) - 1)
                    * cos;
            }
            return sum;
        }
        // A large disc's edge only moves in by its curvature.
        return width > 8
            ? Math.Sqrt(width * width + 4.2)
            : Numerics.Invert(diameter => Profile(diameter / 2, width / 2) / Profile(diameter / 2, 0), 0.5, 0.3, 10);
    }

    private Defect Spot(Moments2 half, bool isDark)
    {
        var (length, width) = (half.Ellipse.Long / Zoom, half.Ellipse.Short / Zoom);
        var (sharpLength, sharpWidth) = (Blur * DiscOf(length / Blur), Blur * DiscOf(width / Blur));
        double Unblurred(double size) =>
            Math.Sqrt(Math.Max(size * size - Math.Pow(Numerics.Fwhm * Blur, 2), 0.1 * size * size));
        var (softLength, softWidth) = (Unblurred(length), Unblurred(width));

        // How far the edge takes to fall from three quarters to one quarter, against a sharp edge's 1.35 sigma.
        double Radius(float share) => Math.Sqrt(Above(share * Peak).Weight / Math.PI) / Zoom;
        var softness = (Radius(0.25f) - Radius(0.75f)) / (1.349 * Blur);
        var unresolved = softness is > 1.1 and < 1.5 || Math.Sqrt(length * width) < 4.5 * Blur;
        // Where the edge cannot tell, depth does: a soft spot is faint, and only a particle takes half the light.
        var soft = unresolved ? isDark && Peak * length * width / (softLength * softWidth) < 0.55 : softness >= 1.5;
        (length, width) = soft ? (softLength, softWidth) : (sharpLength, sharpWidth);
        if (isDark && !soft)
        {
            // Nothing takes more than all the light, so the light taken sets a least area.
            var grow = Math.Sqrt(Math.Max(1, patch.Contrast.Values.Sum() / (Math.PI / 4 * length * width)));
            (length, width) = grow < 2 ? (length * grow, width * grow) : (length, width);
        }
        var doubt =
            0.04 * patch.PitchMm
            + patch.MmPerPx
                * (0.1 + (soft ? 0.02 * length : 0) + 1.2 * Blur * Blur / Math.Max(length + width, 2 * Blur));
        return Place(soft ? DefectKind.DimSpot : DefectKind.Spot, half, length, width) with
        {
            Uncertainty = new(doubt, doubt),
            OrKind = softness is > 1.3 and < 1.7 ? (soft ? DefectKind.Spot : DefectKind.DimSpot) : null,
        };
    }
}
