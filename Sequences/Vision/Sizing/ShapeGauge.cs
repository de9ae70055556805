using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Sizes a defect at half its peak contrast, with the blur taken out, and says whether it is sharp, soft or a line.
/// </summary>
internal sealed class ShapeGauge
{
    // Takes out the camera's noise and what is left of the lattice.
    private const double SmoothingPx = 0.7;

    // A small patch is enlarged towards this many pixels a side; a large one has enough as it is.
    private const int FineSide = 200;
    private const int MostZoom = 4;

    // Values above this share of the maximum belong to the defect's top.
    private const float PlateauShare = 0.92f;

    // A line is this many times as long as it is wide.
    private const double LeastElongation = 3.2;

    // A curled fibre has round moments, but fills little of their ellipse. That shows only well above the blur's size.
    private const double MostFibreFill = 0.4;
    private const double LeastFibreBlurs = 8;

    // Below this diameter, in the patch's pixels, a defect is sharper than the lens can draw: a hot pixel, or what its
    // repair left. Neither takes as much light as the smallest particle does.
    private const double LeastDiameterPx = 0.5;
    private const double LeastParticleContrast = 0.1;

    private readonly Patch patch;

    private ShapeGauge(Patch patch)
    {
        this.patch = patch;
        var contrast = patch.Contrast;
        Zoom = Math.Clamp(FineSide / Math.Max(contrast.Width, contrast.Height), 1, MostZoom);
        Blur = double.Hypot(patch.BlurPx, SmoothingPx);
        var smoothed = contrast.Smoothed(SmoothingPx);
        Fine = smoothed.Resized(contrast.Width * Zoom, contrast.Height * Zoom, InterpolationFlags.Cubic);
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
        var line = gauge.IsLine(half) ? LineGauge.Measure(gauge, patch, half) : null;
        var defect = line ?? new SpotGauge(gauge, patch, half, isDark).Measure();
        var isTooSharp = defect.DiameterMm < LeastDiameterPx * patch.MmPerPx;
        var isParticle = isDark && gauge.Peak >= LeastParticleContrast;
        return isTooSharp && !isParticle ? null : defect;
    }

    /// <summary>Of the pixels of <see cref="Fine"/> that reach a level.</summary>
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

    /// <summary>
    /// A defect centred and turned like these moments of <see cref="Fine"/>, with sizes in the patch's pixels.
    /// </summary>
    public Defect Place(DefectKind kind, Moments2 moments, double length, double width)
    {
        var x = (moments.X + 0.5) / Zoom - 0.5;
        var y = (moments.Y + 0.5) / Zoom - 0.5;
        var centre = patch.ToMm(x, y);
        var axis = patch.ToMm(x + Math.Cos(moments.Angle), y + Math.Sin(moments.Angle)) - centre;
        return new Defect(kind, centre.X, centre.Y, length * patch.MmPerPx, width * patch.MmPerPx)
        {
            AngleDegrees = double.RadiansToDegrees(Math.Atan(axis.Y / axis.X)),
        };
    }

    /// <summary>
    /// The typical value near the top, which noise and the lattice raise less than they do the maximum.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    private static float Plateau(Plane plane)
    {
        var top = 0f;
        foreach (var value in plane.Values)
        {
            top = MathF.Max(top, value);
        }

        var sum = 0f;
        var count = 0;
        foreach (var value in plane.Values)
        {
            if (value > PlateauShare * top)
            {
                sum += value;
                count++;
            }
        }

        return (top + sum / Math.Max(count, 1)) / 2;
    }

    private bool IsLine(Moments2 half)
    {
        var (length, width) = half.Ellipse;
        var isThin = half.Weight < MostFibreFill * Math.PI / 4 * length * width;
        var isCurledFibre = isThin && length > LeastFibreBlurs * Blur * Zoom;
        return length > LeastElongation * width || isCurledFibre;
    }
}
