using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>
/// Finds rows and columns that are a little brighter or darker than their neighbours, and steps between blocks.
/// </summary>
internal sealed class BandFinder
{
    // Each line is cut into stretches. A band runs through three at least, which no spot or blotch does evenly.
    private const int Stretches = 8;
    private const int FewestStretches = 3;
    private const float LeastEvenness = 0.6f;

    // A frame's shadow darkens the rim of a good panel this far in.
    private const double RimMm = 0.5;

    // In lines. A band that is wider than the widest is found as a step at each side.
    private const int StepFlank = 4;
    private static readonly int[] Widths = [1, 2, 4, 8, 16];

    private const double ChanceSigmas = 6;

    // A panel with more is striped, and the strongest say so.
    private const int MostListed = 8;

    private readonly ContrastMap map;
    private readonly Axis axis;
    private readonly Profile[] profiles;
    private readonly double cellMm;
    private readonly float least;
    private readonly int rim;
    private readonly float[] contrasts = new float[Stretches];

    private BandFinder(LitField field, bool isRow, double cellMm, float least)
    {
        this.cellMm = cellMm;
        this.least = least;
        map = field.Map;
        axis = new Axis(field.Cells, isRow);
        profiles = isRow ? Profile.OfRows(field.Cells, Stretches) : Profile.OfColumns(field.Cells, Stretches);
        rim = (int)Math.Ceiling(RimMm / cellMm);
    }

    public static IEnumerable<Defect> Find(LitField field, double cellMm, PercentLimit limit)
    {
        var ofRows = new BandFinder(field, isRow: true, cellMm, limit.Least).Find();
        var ofColumns = new BandFinder(field, isRow: false, cellMm, limit.Least).Find();
        return ofRows.Concat(ofColumns).OrderByDescending(band => band.Percent).Take(MostListed);
    }

    private List<Defect> Find()
    {
        // The bands come first, since each of their edges is a step too.
        List<Candidate> kept = [];
        KeepApart(Bands().OrderByDescending(band => band.Rank), kept);
        KeepApart(Steps().OrderByDescending(step => step.Rank), kept);

        // On a grainy panel, chance alone makes some lines stand out.
        return [.. kept.Where(band => Math.Abs(band.Contrast) > ChanceSigmas * NoiseOf(band)).Select(ToDefect)];
    }

    private static void KeepApart(IEnumerable<Candidate> bestFirst, List<Candidate> kept)
    {
        foreach (var candidate in bestFirst)
        {
            if (!kept.Exists(other => other.Explains(candidate)))
            {
                kept.Add(candidate);
            }
        }
    }

    [MethodImpl(Numerics.Hot)]
    private List<Candidate> Bands()
    {
        List<Candidate> bands = [];
        foreach (var width in Widths)
        {
            var margin = Profile.ReachOf(width);
            for (var first = margin; first + width + margin <= axis.Lines; first++)
            {
                if (!MayBeBand(first, width))
                {
                    continue;
                }

                for (var stretch = 0; stretch < Stretches; stretch++)
                {
                    contrasts[stretch] = profiles[stretch].BandContrast(first, width);
                }

                AddIfItRunsOn(bands, first, width);
            }
        }

        return bands;
    }

    /// <summary>
    /// Any three stretches in a row hold one of every third, so on a good panel most need not be looked at.
    /// </summary>
    [MethodImpl(Numerics.Inline)]
    private bool MayBeBand(int first, int width)
    {
        for (var stretch = FewestStretches - 1; stretch < Stretches; stretch += FewestStretches)
        {
            if (MathF.Abs(profiles[stretch].BandContrast(first, width)) >= least)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Numerics.Hot)]
    private List<Candidate> Steps()
    {
        List<Candidate> steps = [];
        var margin = rim + 2 * StepFlank;
        for (var line = margin; line + margin <= axis.Lines; line++)
        {
            for (var stretch = 0; stretch < Stretches; stretch++)
            {
                contrasts[stretch] = profiles[stretch].StepContrast(line, StepFlank);
            }

            AddIfItRunsOn(steps, line, width: 0);
        }

        return steps;
    }

    /// <summary>
    /// Looks in <see cref="contrasts"/> for the stretches round the strongest three that are all alike.
    /// </summary>
    [MethodImpl(Numerics.Inline)]
    private void AddIfItRunsOn(List<Candidate> candidates, int first, int width)
    {
        var middle = 0;
        var contrast = 0f;
        for (var stretch = 1; stretch < Stretches - 1; stretch++)
        {
            var shared = SharedByNeighbours(stretch);
            if (MathF.Abs(shared) > MathF.Abs(contrast))
            {
                middle = stretch;
                contrast = shared;
            }
        }

        if (MathF.Abs(contrast) >= least)
        {
            candidates.Add(RunThrough(middle, first, width));
        }
    }

    /// <summary>The weakest contrast of a stretch and the two beside it, or nothing if they are not alike.</summary>
    [MethodImpl(Numerics.Inline)]
    private float SharedByNeighbours(int stretch)
    {
        var sign = MathF.CopySign(1, contrasts[stretch]);
        var before = sign * contrasts[stretch - 1];
        var own = sign * contrasts[stretch];
        var after = sign * contrasts[stretch + 1];
        var weakest = MathF.Min(own, MathF.Min(before, after));
        return weakest > LeastEvenness * own ? sign * weakest : 0;
    }

    private Candidate RunThrough(int middle, int first, int width)
    {
        bool IsAlike(int stretch) => contrasts[stretch] / contrasts[middle] > LeastEvenness;

        var from = middle;
        while (from > 0 && IsAlike(from - 1))
        {
            from--;
        }

        var end = middle + 1;
        while (end < Stretches && IsAlike(end))
        {
            end++;
        }

        var contrast = Numerics.Quantile([.. contrasts.AsSpan(from..end)], 0.5);
        return new Candidate(first, width, from, end, contrast);
    }

    private Defect ToDefect(Candidate band)
    {
        var from = Profile.StartOf(band.FromStretch, Stretches, axis.Length);
        var length = Profile.StartOf(band.EndStretch, Stretches, axis.Length) - from;
        var lines = Math.Max(band.Width, 1);
        var box = axis.Box(band.First, lines, from, length);
        var defect = BoxDefect.Of(DefectKind.Band, box, cellMm, map) with
        {
            Detail =
                band.Width == 0
                    ? AreaDetails.Step(axis.IsRow, band.First)
                    : AreaDetails.Band(axis.IsRow, band.First + band.Width / 2, isDarker: band.Contrast < 0),
        };
        return PercentLimit.WithMeasure(defect, Math.Abs(band.Contrast), 2 * NoiseOf(band));
    }

    /// <summary>One sigma. A step, which is worked out from slopes, is as noisy as a single line.</summary>
    private double NoiseOf(Candidate band)
    {
        var length = (band.EndStretch - band.FromStretch) * axis.Length / (double)Stretches;
        return map.Noise / Math.Sqrt(Math.Max(band.Width, 1) * length);
    }

    /// <param name="Width">In lines; none for a step.</param>
    private sealed record Candidate(int First, int Width, int FromStretch, int EndStretch, float Contrast)
    {
        /// <summary>Of two widths that give nearly one contrast, the wider is the band's own.</summary>
        public double Rank => Math.Abs(Contrast) * (1 + 0.02 * Math.Log2(Width + 1));

        /// <summary>Whether another is only this one again, or its pull on the lines beside it.</summary>
        public bool Explains(Candidate other)
        {
            var reach = Math.Max(Profile.ReachOf(Width), Profile.ReachOf(other.Width)) + StepFlank;
            var isNear = other.First < First + Width + reach && First < other.First + other.Width + reach;
            var runsBeside = other.FromStretch < EndStretch && FromStretch < other.EndStretch;
            return isNear && runsBeside && Math.Abs(other.Contrast) < 1.5 * Math.Abs(Contrast);
        }
    }
}
