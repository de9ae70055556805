using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>The camera's own pixels round one blob, each with its place on the panel.</summary>
internal sealed unsafe class CloseUp
{
    private const int Margin = 5,
        Bins = 24;
    private readonly LocalMap local;
    private readonly double pitchMm;

    [MethodImpl(Numerics.Hot)]
    public CloseUp(Blob blob, Registration registration, Layer any, byte[] marks, double pitchMm)
    {
        var (box, cells) = (blob.Box, any.Map.Contrast);
        var (middleU, middleV) = (box.X + box.Width / 2.0, box.Y + box.Height / 2.0);
        (Blob, this.pitchMm, local, Blur) = (
            blob,
            pitchMm,
            registration.Map.Near(middleU, middleV),
            (float)registration.BlurAt(middleU, middleV)
        );
        Window = local.Cover(box.Width / 2.0 + Margin, box.Height / 2.0 + Margin, any.Frame);
        (Columns, Rows) = (cells.Width, cells.Height);
        var around = blob.Around(Margin + 2, cells);
        var support = blob.Support(around, cells.Width, 2);
        Pixels = new Pixel[Window.Width * Window.Height];
        for (var i = 0; i < Pixels.Length; i++)
        {
            var (x, y) = (Window.X + i % Window.Width, Window.Y + i / Window.Width);
            var (u, v) = local.ToPanel(x, y);
            var (column, row) = ((int)Math.Floor(u), (int)Math.Floor(v));
            var role =
                !around.Contains(column, row) ? Role.Neither
                : support[column - around.X, row - around.Y] > 0 ? Role.Defect
                : marks[row * Columns + column] == 0 && column > 0 && row > 0 && column < Columns - 1 && row < Rows - 1
                    ? Role.Sound
                : Role.Neither;
            Pixels[i] = new Pixel(y * any.Frame.Width + x, (float)u, (float)v, role);
        }
    }

    public enum Role
    {
        Neither,
        Defect,
        Sound,
    }

    public Blob Blob { get; }

    public Rect Window { get; }

    public Pixel[] Pixels { get; }

    /// <summary>In display pixels.</summary>
    public float Blur { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>What a sound panel would give each pixel, relative to the level: the stripes and rows, learnt from the pixels round about.</summary>
    [MethodImpl(Numerics.Hot)]
    public float[] Texture(Layer layer)
    {
        // One profile across and one down, each folded over a pitch. No aperture or blur has to be assumed.
        Span<float> across = stackalloc float[Bins + 1],
            down = stackalloc float[Bins + 1],
            sums = stackalloc float[Bins + 1],
            weights = stackalloc float[Bins + 1];
        across.Fill(1);
        down.Fill(1);
        var seen = new float[Pixels.Length];
        var counts = layer.Frame.Row(0);
        for (var i = 0; i < seen.Length; i++)
        {
            seen[i] =
                Pixels[i].Role == Role.Sound
                    ? (counts[Pixels[i].Index] - layer.Offset) / layer.UnitAt(Pixels[i].U, Pixels[i].V)
                    : 0;
        }
        for (var pass = 0; pass < 3; pass++)
        {
            var isAcross = pass != 1;
            Span<float> profile = isAcross ? across : down,
                other = isAcross ? down : across;
            sums.Clear();
            weights.Clear();
            for (var i = 0; i < seen.Length; i++)
            {
                if (Pixels[i].Role == Role.Sound)
                {
                    var (mine, theirs) = isAcross ? (Pixels[i].U, Pixels[i].V) : (Pixels[i].V, Pixels[i].U);
                    var (at, factor) = ((mine - (int)mine) * Bins, Look(other, theirs));
                    var (bin, share) = ((int)at, at - (int)at);
                    sums[bin] += (1 - share) * seen[i] * factor;
                    sums[bin + 1] += share * seen[i] * factor;
                    weights[bin] += (1 - share) * factor * factor;
                    weights[bin + 1] += share * factor * factor;
                }
            }
            Settle(profile, sums, weights);
        }
        for (var i = 0; i < seen.Length; i++)
        {
            seen[i] = Pixels[i].Role == Role.Defect ? Look(across, Pixels[i].U) * Look(down, Pixels[i].V) : 0;
        }
        return seen;
    }

    /// <param name="lit">A layer that shows the stripes: the same one, white for a defect on black, or none for dust, which has no stripes.</param>
    [MethodImpl(Numerics.Hot)]
    public Patch Contrast(Layer layer, Layer? lit)
    {
        var (texture, patch) = (lit is null ? null : Texture(lit), new Plane(Window.Width, Window.Height));
        var counts = layer.Frame.Row(0);
        for (var i = 0; i < Pixels.Length; i++)
        {
            var (index, u, v, role) = Pixels[i];
            // Near the edge part of a pixel's blur lies off the panel.
            var inside =
                role == Role.Defect
                    ? Numerics.Phi(MathF.Min(u, Columns - u) / Blur) * Numerics.Phi(MathF.Min(v, Rows - v) / Blur)
                    : 0;
            if (inside > 0.8f)
            {
                var stripes = MathF.Max(texture?[i] ?? 1, 0.1f);
                var unit = layer.UnitAt(u, v) * stripes;
                var expected = layer.Map.IsDarkField ? layer.LevelAt(u, v) * stripes : unit;
                patch.Values[i] = Blob.Sign * (counts[index] - layer.Offset - expected * inside) / unit;
            }
        }
        var (map, corner, pitch) = (local, Window.Location, pitchMm);
        return new Patch(patch, pitchMm / local.Scale, Blur * local.Scale, pitchMm, (x, y) =>
            map.ToPanel(corner.X + x, corner.Y + y) is var (u, v) ? new Point2d(u, v) * pitch : default
        );
    }

    /// <summary>
    /// Where the stripes' crests saturate, a faint defect hardly shows on them and would read small. This fills those pixels
    /// in from their neighbours.
    /// </summary>
    /// <returns>None, if nothing round about saturates.</returns>
    [MethodImpl(Numerics.Hot)]
    public Patch? WithoutCrests(Patch patch, Layer layer)
    {
        const int Phases = 12;
        const double FillPx = 0.9;
        static int PhaseOf(Pixel pixel) =>
            (int)((pixel.U - (int)pixel.U) * Phases) * Phases + (int)((pixel.V - (int)pixel.V) * Phases);
        var (seen, clipped) = (new int[Phases * Phases], new int[Phases * Phases]);
        foreach (var pixel in Pixels.Where(pixel => pixel.Role == Role.Sound))
        {
            seen[PhaseOf(pixel)]++;
            clipped[PhaseOf(pixel)] += layer.Frame.IsClipped(layer.Frame.Row(0)[pixel.Index]) ? 1 : 0;
        }
        if (clipped.Sum() < 0.02 * seen.Sum())
        {
            return null;
        }
        var (kept, weights) = (new Plane(Window.Width, Window.Height), new Plane(Window.Width, Window.Height));
        for (var i = 0; i < Pixels.Length; i++)
        {
            weights.Values[i] =
                Pixels[i].Role == Role.Defect && clipped[PhaseOf(Pixels[i])] > 0.3 * seen[PhaseOf(Pixels[i])]
                    ? 1e-3f
                    : 1;
            kept.Values[i] = patch.Contrast.Values[i] * weights.Values[i];
        }
        (kept, weights) = (kept.Smoothed(FillPx), weights.Smoothed(FillPx));
        for (var i = 0; i < Pixels.Length; i++)
        {
            kept.Values[i] /= weights.Values[i];
        }
        return patch with { Contrast = kept, BlurPx = double.Hypot(patch.BlurPx, FillPx) };
    }

    [MethodImpl(Numerics.Inline)]
    private static float Look(ReadOnlySpan<float> profile, float position)
    {
        var at = (position - (int)position) * Bins;
        return float.Lerp(profile[(int)at], profile[(int)at + 1], at - (int)at);
    }

    /// <summary>Where the pitch is a whole number of camera pixels some phases never occur; those take after their neighbours.</summary>
    [MethodImpl(Numerics.Hot)]
    private static void Settle(Span<float> profile, Span<float> sums, Span<float> weights)
    {
        sums[0] += sums[Bins];
        weights[0] += weights[Bins];
        for (var bin = 0; bin < Bins; bin++)
        {
            var (sum, weight) = (sums[bin], weights[bin]);
            for (var reach = 1; weight < 1 && reach < Bins / 2; reach++)
            {
                var (before, after) = ((bin + Bins - reach) % Bins, (bin + reach) % Bins);
                (sum, weight) = (sum + sums[before] + sums[after], weight + weights[before] + weights[after]);
            }
            profile[bin] = weight > 0 ? sum / weight : 1;
        }
        profile[Bins] = profile[0];
    }

    /// <param name="Index">Into the frame.</param>
    public readonly record struct Pixel(int Index, float U, float V, Role Role);
}
