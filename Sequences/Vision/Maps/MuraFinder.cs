using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Finds blotches: what stands out from the smooth shape that backlight and lens give a grey field.</summary>
internal static class MuraFinder
{
    private const double JustNoticeable = 1,
        SmoothingMm = 0.4,
        Sigmas = 4.5;

    /// <summary>SEMI D31-1102's index, from the mean contrast in per cent and the area in mm².</summary>
    public static double Semu(double contrastPercent, double areaMm2) =>
        Math.Abs(contrastPercent) / (1.97 / Math.Pow(areaMm2, 0.33) + 0.72);

    /// <param name="map">With its small defects already cleared.</param>
    /// <param name="toneDoubt">Where the tone curve is unknown, the factor by which true contrasts may be higher.</param>
    [MethodImpl(Numerics.Hot)]
    public static List<Defect> Find(ContrastMap map, double cellMm, double toneDoubt)
    {
        var (side, blocks) = (map.Background.Side, map.Contrast.Blocks(map.Background.Side));
        for (var i = 0; i < blocks.Values.Length; i++)
        {
            blocks.Values[i] =
                map.Background.Blocks.Values[i] * (1 + blocks.Values[i]) / MathF.Max(map.Background.Level, 1);
        }
        var blockMm = side * cellMm;
        var smoothing = Math.Max(0.7, SmoothingMm / blockMm);
        var contrast = Flatten(blocks).Smoothed(smoothing);
        // The least peak that could be noticeable, over however large an area, or what noise alone could give.
        var least = (float)
            Math.Max(0.0072 * JustNoticeable / toneDoubt, Sigmas * Numerics.RobustSigma(contrast.Scatter()));
        List<int> peaks = [];
        for (var i = 0; i < contrast.Values.Length; i++)
        {
            if (MathF.Abs(contrast.Values[i]) > least)
            {
                peaks.Add(i);
            }
        }
        peaks.Sort((a, b) => MathF.Abs(contrast.Values[b]).CompareTo(MathF.Abs(contrast.Values[a])));
        var owners = new int[contrast.Values.Length];
        List<Defect> found = [];
        foreach (var peak in peaks)
        {
            if (owners[peak] != 0 || Grow(contrast, owners, peak) is not var (shape, area))
            {
                continue;
            }
            var mean = area.Average(at => (double)contrast.Values[at]);
            // Smoothing has made a small blotch wider and fainter, and kept their product.
            double Unsmoothed(double size) =>
                blockMm
                * Math.Sqrt(
                    Math.Max(
                        size * size - Numerics.Fwhm * Numerics.Fwhm * (smoothing * smoothing + 1 / 12.0),
                        0.6 * size * size
                    )
                );
            var (length, width) = (Unsmoothed(shape.Ellipse.Long), Unsmoothed(shape.Ellipse.Short));
            var shrink = length * width / (shape.Ellipse.Long * shape.Ellipse.Short * blockMm * blockMm);
            double Index() => Semu(100 * mean / shrink, shape.Weight * blockMm * blockMm * shrink);
            if (
                Index() * toneDoubt >= JustNoticeable
                && AgainstSurroundings(blocks, shape, area) is double local
                && local / mean < 0.7
            )
            {
                mean = local / mean > 0 ? local : 0;
            }
            if (Index() * toneDoubt >= JustNoticeable)
            {
                var semu = Index() * (1 + toneDoubt) / 2;
                found.Add(
                    new Defect(DefectKind.Mura, (shape.X + 0.5) * blockMm, (shape.Y + 0.5) * blockMm, length, width)
                    {
                        Semu = Math.Round(semu, 2),
                        Uncertainty = new(blockMm, blockMm, Math.Round(0.05 + 1.1 * semu - Index(), 2)),
                        AngleDegrees = double.RadiansToDegrees(shape.Angle),
                        SeenOn = map.Pattern,
                        Detail = DefectDetails.Mura(Math.Abs(mean / shrink), isDarker: mean < 0),
                    }
                );
            }
        }
        return found;
    }

    /// <summary>Relative to a quartic surface. It starts as a quadratic, too stiff to follow a blotch, which then gets no say.</summary>
    [MethodImpl(Numerics.Hot)]
    private static Plane Flatten(Plane blocks)
    {
        var side = Math.Max(1, (int)Math.Sqrt(blocks.Values.Length / 1200.0));
        var coarse = blocks.Blocks(side);
        static double Centred(double index, int count) => 2 * index / count - 1;
        var samples = new Sample[coarse.Values.Length];
        for (var i = 0; i < samples.Length; i++)
        {
            var (x, y) = (i % coarse.Width * side, i / coarse.Width * side);
            samples[i] = new(
                Centred((x + Math.Min(x + side, blocks.Width)) / 2.0, blocks.Width),
                Centred((y + Math.Min(y + side, blocks.Height)) / 2.0, blocks.Height),
                coarse.Values[i]
            );
        }
        var surface = Surface.FitRobustly(samples, 0.001, 3.5, 2, 2, 2, 3, 4, 4).Surface;
        Span<double> curve = stackalloc double[Surface.MaxDegree + 1];
        var flat = new Plane(blocks.Width, blocks.Height);
        for (var y = 0; y < blocks.Height; y++)
        {
            surface.Along(Centred(y + 0.5, blocks.Height), curve);
            for (var x = 0; x < blocks.Width; x++)
            {
                var s = Centred(x + 0.5, blocks.Width);
                flat[x, y] = (float)(
                    blocks[x, y]
                        / Math.Max(0.05, curve[0] + s * (curve[1] + s * (curve[2] + s * (curve[3] + s * curve[4]))))
                    - 1
                );
            }
        }
        return flat;
    }

    /// <summary>
    /// The mean contrast against a quadratic through the blotch's own surroundings, if there are enough of them. Where a
    /// backlight falls off more steeply than a quartic can follow, what seemed a blotch turns out to be part of the slope.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    private static double? AgainstSurroundings(Plane blocks, Moments2 shape, List<int> area)
    {
        const int Across = 41;
        const double Reach = 1.9;
        var (length, width) = shape.Ellipse;
        var (sin, cos) = Math.SinCos(shape.Angle);
        Sample At(int x, int y) =>
            new(
                ((x - shape.X) * cos + (y - shape.Y) * sin) / length,
                ((y - shape.Y) * cos - (x - shape.X) * sin) / width,
                blocks[x, y]
            );
        List<Sample> ring = [];
        for (var k = 0; k < Across * Across; k++)
        {
            var (s, t) = (
                Reach * (2.0 * (k % Across) / (Across - 1) - 1),
                Reach * (2.0 * (k / Across) / (Across - 1) - 1)
            );
            var (x, y) = (
                (int)Math.Round(shape.X + s * length * cos - t * width * sin),
                (int)Math.Round(shape.Y + s * length * sin + t * width * cos)
            );
            if (s * s + t * t > 1 && (uint)x < blocks.Width && (uint)y < blocks.Height)
            {
                ring.Add(At(x, y));
            }
        }
        if (ring.Count < Across * Across / 12)
        {
            return null;
        }
        var around = Surface.FitRobustly(ring.ToArray(), 0.002, 4, 2).Surface;
        return area.Select(at => At(at % blocks.Width, at / blocks.Width))
            .Average(inside => inside.Value / Math.Max(0.05, around.At(inside.S, inside.T)) - 1);
    }

    /// <summary>The area above half a peak, or none if that runs into a stronger blotch, whose skirt it then is.</summary>
    [MethodImpl(Numerics.Hot)]
    private static (Moments2 Shape, List<int> Area)? Grow(Plane contrast, int[] owners, int peak)
    {
        var (height, shape, area, isSkirt) = (contrast.Values[peak], new Moments2(), new List<int>(), false);
        Stack<int> open = new([peak]);
        owners[peak] = peak + 1;
        while (open.TryPop(out var at))
        {
            var (y, x) = Math.DivRem(at, contrast.Width);
            shape.Add(x, y);
            area.Add(at);
            for (var k = 0; k < 9; k++)
            {
                var (nextX, nextY) = (x + k % 3 - 1, y + k / 3 - 1);
                if (
                    (uint)nextX >= contrast.Width
                    || (uint)nextY >= contrast.Height
                    || contrast[nextX, nextY] / height < 0.5f
                )
                {
                    continue;
                }
                ref var owner = ref owners[nextY * contrast.Width + nextX];
                isSkirt |= owner != 0 && owner != peak + 1;
                if (owner == 0)
                {
                    owner = peak + 1;
                    open.Push(nextY * contrast.Width + nextX);
                }
            }
        }
        return isSkirt ? null : (shape, area);
    }
}
