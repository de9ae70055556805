using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Finds the bands along rows or columns that stand out from the panel's other streaks.</summary>
internal sealed class StreakSearch(StraightView view, MuraScale scale)
{
    private const float LeastSigmas = 6;

    // Of all the lines. A wider band is a cloud, and is found as one.
    private const int WidestShare = 16;

    // A band is compared with the median of this many times its width on either side.
    private const int FlankFactor = 3;

    // A band must show in most parts of its lines, which a blotch does not.
    private const int Parts = 3;

    // Enough for a part's median, however long it is.
    private const int MostSamples = 200;

    /// <summary>The strongest band that the other streaks could hide, at the width at which they hide most.</summary>
    public double HiddenSemu { get; private set; }

    public List<Defect> Find() => [.. Find(isRow: true), .. Find(isRow: false)];

    /// <summary>The flanks reach equally far both ways, so that a slope of the backlight cancels.</summary>
    private static float[] AgainstFlanks(float[] profile, int width)
    {
        var smoothed = new float[profile.Length];
        for (var line = 0; line < profile.Length; line++)
        {
            smoothed[line] = Around(profile, line, width / 2).Average();
        }

        var contrasts = new float[profile.Length];
        for (var line = 0; line < profile.Length; line++)
        {
            var flanks = Around(profile, line, FlankFactor * (width + 1));
            contrasts[line] = smoothed[line] - MiddleMean(flanks);
        }

        return contrasts;
    }

    /// <summary>
    /// The filter that found a band has read it too faint, so it is read again against the lines beside it.
    /// </summary>
    private static Band Measured(Band band, List<float[]> profiles)
    {
        float ContrastIn(float[] profile)
        {
            float MeanAround(int line) =>
                Around(profile, Math.Clamp(line, 0, profile.Length - 1), band.Width / 4).Average();
            var middle = band.First + band.Width / 2;
            var aside = band.Width + 2;
            return MeanAround(middle) - (MeanAround(middle - aside) + MeanAround(middle + aside)) / 2;
        }

        return band with
        {
            Contrast = Numerics.Quantile([.. profiles.Select(ContrastIn)], 0.5),
        };
    }

    private static float[] MedianOf(List<float[]> parts) =>
        [.. parts[0].Select((_, line) => Numerics.Quantile([.. parts.Select(part => part[line])], 0.5))];

    private static float[] Around(float[] profile, int line, int reach)
    {
        reach = Math.Min(reach, Math.Min(line, profile.Length - 1 - line));
        return profile[(line - reach)..(line + reach + 1)];
    }

    /// <summary>
    /// Nearly a median, but seldom one of the values itself, against which the noise would seem to be nothing.
    /// </summary>
    private static float MiddleMean(float[] values) =>
        (Numerics.Quantile(values, 0.35) + Numerics.Quantile(values, 0.65)) / 2;

    private IEnumerable<Defect> Find(bool isRow)
    {
        var profiles = Enumerable.Range(0, Parts).Select(part => ProfileOf(isRow, part)).ToList();
        var lengthMm = (isRow ? view.Light.Width : view.Light.Height) * view.CellMm;
        List<Band> bands = [];
        for (var width = 1; width <= profiles[0].Length / WidestShare; width = 2 * width + 1)
        {
            var contrasts = MedianOf(profiles.ConvertAll(profile => AgainstFlanks(profile, width)));
            var least = LeastSigmas * Numerics.RobustSigma([.. contrasts]);
            HiddenSemu = Math.Max(HiddenSemu, scale.SemuOf(least, width * view.CellMm * lengthMm));
            bands.AddRange(BandsIn(contrasts, width, least));
        }

        List<Band> kept = [];
        foreach (var band in bands.OrderByDescending(band => Math.Abs(band.Contrast) * Math.Sqrt(band.FilterWidth)))
        {
            if (!kept.Exists(band.IsNear))
            {
                kept.Add(band);
            }
        }

        return kept.Select(band => ToDefect(Measured(band, profiles), isRow, lengthMm)).OfType<Defect>();
    }

    /// <summary>The logarithm of the median light in one part of each line.</summary>
    [MethodImpl(Numerics.Hot)]
    private float[] ProfileOf(bool isRow, int part)
    {
        var light = view.Light;
        var profile = new float[isRow ? light.Height : light.Width];
        var length = isRow ? light.Width : light.Height;
        var shares = new float[Math.Min(length / Parts, MostSamples)];
        float LightAt(int line, int along) => MathF.Max(1, isRow ? light[along, line] : light[line, along]);

        // Against the picture's mean profile the other way, so that the backlight's shape does not spread the values.
        var means = isRow
            ? light.Resized(length, 1, InterpolationFlags.Area)
            : light.Resized(1, length, InterpolationFlags.Area);
        for (var line = 0; line < profile.Length; line++)
        {
            for (var i = 0; i < shares.Length; i++)
            {
                var along = (part * shares.Length + i) * length / (Parts * shares.Length);
                shares[i] = LightAt(line, along) / MathF.Max(1, means.Values[along]);
            }

            profile[line] = MathF.Log(MiddleMean(shares));
        }

        return profile;
    }

    private IEnumerable<Band> BandsIn(float[] contrasts, int width, float least)
    {
        var margin = (int)view.EdgeCells + width;
        for (var line = margin; line < contrasts.Length - margin; line++)
        {
            var contrast = contrasts[line];
            var height = MathF.Abs(contrast);
            if (height <= least || height < Around(contrasts, line, width).Max(MathF.Abs))
            {
                continue;
            }

            bool IsOutside(float other) => other / contrast < 0.5f;
            var first = Array.FindLastIndex(contrasts, line, IsOutside) + 1;
            var end = Array.FindIndex(contrasts, line, IsOutside);
            if (end > first)
            {
                yield return new Band(first, end - first, width, contrast);
            }
        }
    }

    private Defect? ToDefect(Band band, bool isRow, double lengthMm)
    {
        var acrossMm = (band.First + band.Width / 2.0) * view.CellMm;
        var widthMm = band.Width * view.CellMm;
        var xMm = isRow ? lengthMm / 2 : acrossMm;
        var yMm = isRow ? acrossMm : lengthMm / 2;
        var shape = new Defect(DefectKind.Mura, xMm, yMm, lengthMm, widthMm) { AngleDegrees = isRow ? 0 : 90 };
        return scale.Rate(shape, double.ExpM1(band.Contrast), lengthMm * widthMm);
    }

    private sealed record Band(int First, int Width, int FilterWidth, float Contrast)
    {
        public bool IsNear(Band other)
        {
            var play = Math.Max(Width, other.Width);
            return First < other.First + other.Width + play && other.First < First + Width + play;
        }
    }
}
