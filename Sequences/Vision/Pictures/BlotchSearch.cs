using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Finds small blotches on a streaky panel, at one size after another. A blotch stands out both from the cells above
/// and below it and from those beside it; a streak does only one of the two.
/// </summary>
internal sealed class BlotchSearch(StraightView view, MuraScale scale, double moire)
{
    /// <summary>Of the shorter side: the longest blotch that is sure to be within the sizes searched.</summary>
    public const double LongestShare = 1 / 12.0;

    // Half an octave apart, in the cells of a plane that is halved after each pair, for as long as it shows its noise.
    private static readonly double[] SigmasOfOctave = [2, 2.8];
    private const int FewestCellsAcross = 64;

    // The surroundings are smoothed over this many times the blotch's sigma.
    private const double SurroundFactor = 3;

    // Chosen on photographs of factory panels, where it gives about two calls a picture that no inspector marked.
    private const float LeastSigmas = 5.6f;

    // The less a blotch matters, the more plainly it must stand out, or every speck of grain would be listed.
    private const double WellNoticeable = 2;
    private const float SigmasIfJustNoticeable = 7;
    private const float SigmasIfOnlyWithToneCurve = 12;

    // Of a Gaussian blotch of the filter's own size: the filter's response, and the mean above half height, by its
    // peak.
    private const double ResponseShare = 0.165;
    private const double MeanShare = 0.72;

    // The filter rings this many sigmas around a blotch, with up to this share of its response.
    private const double RingingSigmas = 10;
    private const double RingingShare = 0.5;
    private const double SameBlotchSigmas = 3;

    // Of its mean contrast: what a blotch must show towards its weakest corner.
    private const float LeastEvenness = 0.35f;

    private const int MostPeaks = 2000;

    /// <summary>The strongest mura that the texture could hide, at the size at which it hides most.</summary>
    public double HiddenSemu { get; private set; }

    /// <param name="logs">The logarithm of the light, without its spots and lines.</param>
    /// <param name="leastSpot">The contrast from which a blotch too small to be mura is a faint spot.</param>
    public List<Defect> Find(Plane logs, double leastSpot)
    {
        List<Peak> peaks = [];
        var plane = logs;
        for (var zoom = 1; zoom == 1 || Math.Min(plane.Width, plane.Height) >= FewestCellsAcross; zoom *= 2)
        {
            foreach (var sigma in SigmasOfOctave)
            {
                AddPeaks(peaks, new Level(plane, zoom, sigma));
            }

            plane = plane.Blocks(2);
        }

        List<Peak> kept = [];
        foreach (var peak in peaks.OrderByDescending(peak => peak.Sigmas).Take(MostPeaks))
        {
            if (!kept.Exists(clearer => Explains(clearer, peak)))
            {
                kept.Add(peak);
            }
        }

        // A long blotch has several peaks, each of which measures the whole of it.
        List<Defect> blotches = [];
        foreach (var blotch in kept.Select(peak => ToDefect(peak, leastSpot)).OfType<Defect>())
        {
            if (!blotches.Exists(clearer => clearer.Holds(blotch) && blotch.Holds(clearer)))
            {
                blotches.Add(blotch);
            }
        }

        return blotches;
    }

    private static Plane ResponseOf(Plane smoothed, double sigma)
    {
        var response = smoothed.Copy();
        var wide = SurroundFactor * sigma;
        var taps = 2 * (int)(3 * wide) + 1;
        using var mat = response.ToMat();
        using var surroundings = new Mat();
        foreach (var window in new[] { new Size(1, taps), new Size(taps, 1) })
        {
            Cv2.GaussianBlur(mat, surroundings, window, wide, wide);
            Cv2.Subtract(mat, surroundings, mat);
        }

        return response;
    }

    [MethodImpl(Numerics.Inline)]
    private static bool IsSummit(Plane plane, int x, int y)
    {
        for (var k = 0; k < 9; k++)
        {
            if (MathF.Abs(plane[x + k % 3 - 1, y + k / 3 - 1]) > MathF.Abs(plane[x, y]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The filter also answers beside a blotch, at the end of a streak and at a label's corner, but there the light
    /// differs towards only one or two of the four corners around.
    /// </summary>
    private static bool StandsOutAllRound(Peak peak, Plane smoothed)
    {
        var reach = (float)(SurroundFactor * peak.Level.Sigma);
        float At(float right, float down) => smoothed.At(peak.At.X + right, peak.At.Y + down);

        // Whatever is the same along a row or along a column cancels.
        float Towards(float right, float down) =>
            MathF.Sign(peak.Response) * (At(0, 0) - At(right, 0) - At(0, down) + At(right, down));

        float[] corners =
        [
            Towards(-reach, -reach),
            Towards(reach, -reach),
            Towards(-reach, reach),
            Towards(reach, reach),
        ];
        return corners.Min() > LeastEvenness * corners.Average();
    }

    /// <summary>
    /// Whether a peak is only the clearer one again at another size, or the filter's ringing around it.
    /// </summary>
    private static bool Explains(Peak clearer, Peak other)
    {
        var distance = clearer.Centre.DistanceTo(other.Centre) / Math.Max(clearer.Level.Span, other.Level.Span);
        var share = other.Response / clearer.Response;
        if (share < 0)
        {
            return distance < 2 * SameBlotchSigmas || (distance < RingingSigmas && -share < RingingShare);
        }

        return distance < SameBlotchSigmas || (distance < RingingSigmas && share < RingingShare * RingingShare);
    }

    [MethodImpl(Numerics.Hot)]
    private void AddPeaks(List<Peak> peaks, Level level)
    {
        var smoothed = level.Plane.Smoothed(level.Sigma);
        var response = ResponseOf(smoothed, level.Sigma);
        var noise = new LocalNoise(response);
        NoteWhatIsHidden(level, noise);
        var lowest = LeastSigmas * noise.Least;
        for (var y = 1; y < response.Height - 1; y++)
        {
            for (var x = 1; x < response.Width - 1; x++)
            {
                var height = MathF.Abs(response[x, y]);
                if (height < lowest || !IsSummit(response, x, y))
                {
                    continue;
                }

                var peak = new Peak(level, new Point(x, y), response[x, y], height / noise.At(x, y));
                if (peak.Sigmas > LeastSigmas && IsClearOfEdge(peak) && StandsOutAllRound(peak, smoothed))
                {
                    peaks.Add(peak);
                }
            }
        }
    }

    /// <summary>
    /// At the edge the filter sees the picture mirrored, and so takes the end of any streak for a blotch.
    /// </summary>
    private bool IsClearOfEdge(Peak peak)
    {
        var depth = view.DepthAt(peak.Centre.X, peak.Centre.Y);
        return depth > 2 * peak.Level.Span && Math.Abs(peak.Response) > Moire.LeftAt(depth, moire) / 2;
    }

    private void NoteWhatIsHidden(Level level, LocalNoise noise)
    {
        var diameterMm = Numerics.Fwhm * level.Span * view.CellMm;
        if (diameterMm >= MuraScale.SmallestMm)
        {
            var contrast = MeanShare * LeastSigmas * noise.High / ResponseShare;
            HiddenSemu = Math.Max(HiddenSemu, scale.SemuOf(contrast, Math.PI / 4 * diameterMm * diameterMm));
        }
    }

    private Defect? ToDefect(Peak peak, double leastSpot)
    {
        var level = peak.Level;
        var cellMm = level.Zoom * view.CellMm;
        if (BlotchGauge.Measure(level.Plane, peak.At, level.Sigma, Math.Sign(peak.Response), cellMm) is not { } blotch)
        {
            return null;
        }

        var shape = blotch.Shape;
        var areaMm2 = Math.PI / 4 * shape.LengthMm * shape.WidthMm;
        var isMura = shape.DiameterMm >= MuraScale.SmallestMm;
        var strength = isMura
            ? MuraFinder.Semu(100 * blotch.Contrast, areaMm2)
            : Math.Abs(blotch.Contrast) / MeanShare / leastSpot;
        if (!IsWorthListing(peak, strength))
        {
            return null;
        }

        if (isMura)
        {
            return scale.Rate(shape, blotch.Contrast, areaMm2);
        }

        return shape with
        {
            SeenOn = scale.Pattern,
            Detail = DefectDetails.Mura(Math.Abs(blotch.Contrast), isDarker: blotch.Contrast < 0),
        };
    }

    /// <param name="strength">With one for the least that matters.</param>
    private bool IsWorthListing(Peak peak, double strength) =>
        strength >= WellNoticeable
        || (strength >= 1 && peak.Sigmas > SigmasIfJustNoticeable)
        || (strength * scale.MidTone >= 1 && peak.Sigmas > SigmasIfOnlyWithToneCurve);

    /// <param name="Zoom">How many of the view's cells one of this plane's is across.</param>
    private sealed record Level(Plane Plane, int Zoom, double Sigma)
    {
        /// <summary>The sigma in the view's cells.</summary>
        public double Span => Zoom * Sigma;
    }

    /// <param name="Sigmas">The response, by the noise around it.</param>
    private sealed record Peak(Level Level, Point At, float Response, float Sigmas)
    {
        /// <summary>In the view's cells.</summary>
        public Point2d Centre => new((At.X + 0.5) * Level.Zoom - 0.5, (At.Y + 0.5) * Level.Zoom - 0.5);
    }
}
