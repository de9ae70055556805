using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Tells stuck sub-pixels from a small spot, and neighbours from each other.</summary>
/// <remarks>
/// The red, green and blue frames are solved together for how much light each sub-pixel has lost or gained. Stuck
/// sub-pixels are wholly out beside ones that are untouched; a spot's rim covers some in part.
/// </remarks>
internal static unsafe class DotResolver
{
    public const int LargestBlob = 7;

    private const float RowFill = 0.85f;
    private const double LeastRim = 0.03;

    // A bright sub-pixel saturates the frames that it is solved from, so its amount is known less well.
    private static readonly (double LeastAlone, double LeastAmongOthers, double MostBeside) Dark = (0.4, 0.7, 0.17),
        Bright = (0.5, 0.55, 0.4);

    /// <param name="colours">The red, green and blue layers.</param>
    /// <param name="shares">Of each colour in white.</param>
    /// <returns>None, if the blob is something else.</returns>
    public static List<Defect>? Resolve(CloseUp view, Layer[] colours, double[] shares, double pitchMm)
    {
        var window = view.Blob.Around(1, colours[0].Map.Contrast);
        var system = new LeastSquares(3 * window.Width * window.Height);
        for (var colour = 0; colour < 3; colour++)
        {
            Observe(system, view, window, colours[colour], colour, shares);
        }
        var amounts = system.Solve(1e-4);
        var top = Math.Min(1, amounts.Max());
        var stuck = Enumerable.Range(0, amounts.Length).Where(i => amounts[i] > top / 2).ToList();
        var beside = amounts.Where(amount => amount <= top / 2).DefaultIfEmpty(1).Max();
        var (leastAlone, leastAmongOthers, mostBeside) = view.Blob.Sign > 0 ? Bright : Dark;
        if (view.Blob.Sign < 0 && stuck.Count > 1)
        {
            // A spot can happen to cover whole sub-pixels, and then only its faint rim gives it away. The negative amounts show how much of that is noise.
            mostBeside = Math.Min(mostBeside, LeastRim - 3 * amounts.Min());
        }
        if (
            stuck.Count == 0
            || stuck.Min(i => amounts[i]) < (stuck.Count == 1 ? leastAlone : leastAmongOthers)
            || beside > mostBeside * top
        )
        {
            return null;
        }
        return stuck.ConvertAll(i =>
        {
            var (row, sub) = (window.Y + i / (3 * window.Width), 3 * window.X + i % (3 * window.Width));
            return new Defect(
                view.Blob.Sign > 0 ? DefectKind.BrightDot : DefectKind.DarkDot,
                (sub + 0.5) * pitchMm / 3,
                (row + 0.5) * pitchMm,
                pitchMm,
                pitchMm / 3
            )
            {
                SubPixel = new SubPixel(sub / 3, row, (Channel)(sub % 3)),
                AngleDegrees = 90,
                SeenOn = view.Blob.Sign > 0 ? Pattern.Black : Stripes.Colours[sub % 3],
            };
        });
    }

    /// <summary>An opening of this width, blurred, scaled so that a row of them one pitch apart has a mean of one.</summary>
    [MethodImpl(Numerics.Inline)]
    private static float Opening(float distance, float width, float blur) =>
        (Numerics.Phi((distance + width / 2) / blur) - Numerics.Phi((distance - width / 2) / blur)) / width;

    [MethodImpl(Numerics.Hot)]
    private static void Observe(
        LeastSquares system,
        CloseUp view,
        OpenCvSharp.Rect window,
        Layer layer,
        int colour,
        double[] shares
    )
    {
        const int Reach = 4;
        var (texture, bright) = (view.Texture(layer), view.Blob.Sign > 0);
        var counts = layer.Frame.Row(0);
        Span<int> indices = stackalloc int[3 * (2 * Reach + 1)];
        Span<float> terms = stackalloc float[indices.Length],
            across = stackalloc float[2 * Reach + 1],
            down = stackalloc float[3];
        for (var i = 0; i < texture.Length; i++)
        {
            var (index, u, v, role) = view.Pixels[i];
            if (role != CloseUp.Role.Defect || (bright && layer.Frame.IsClipped(counts[index])))
            {
                continue;
            }
            var (nearest, row) = ((int)(3 * u), (int)v);
            float all = 0,
                present = 0,
                allRows = 0,
                presentRows = 0;
            for (var k = 0; k < across.Length; k++)
            {
                var sub = nearest + k - Reach;
                across[k] = Opening(u - (sub + 0.5f) / 3, (float)Lattice.StripeFill, view.Blur);
                var own = (sub + 6) % 3 == colour ? across[k] : 0;
                (all, present) = (all + own, present + (sub >= 0 && sub < 3 * view.Columns ? own : 0));
            }
            for (var k = 0; k < 3; k++)
            {
                down[k] = Opening(v - (row + k - 0.5f), RowFill, view.Blur);
                (allRows, presentRows) = (
                    allRows + down[k],
                    presentRows + (row + k >= 1 && row + k <= view.Rows ? down[k] : 0)
                );
            }
            var lit = MathF.Max(all * allRows, 1e-3f);
            var expected = texture[i] * (1 - (all * allRows - present * presentRows) / lit);
            var count = 0;
            for (var y = Math.Max(row - 1, window.Top); y <= Math.Min(row + 1, window.Bottom - 1); y++)
            {
                for (
                    var sub = Math.Max(nearest - Reach, 3 * window.Left);
                    sub <= Math.Min(nearest + Reach, 3 * window.Right - 1);
                    sub++
                )
                {
                    // A dark sub-pixel takes its part of what was learnt from the frame; a bright one shows in the other colours' frames.
                    var term =
                        across[sub - nearest + Reach]
                        * down[y - row + 1]
                        * (
                            bright == (sub % 3 == colour) ? 0
                            : bright ? (float)(shares[sub % 3] / shares[colour])
                            : -MathF.Min(texture[i] / lit, 3)
                        );
                    if (MathF.Abs(term) > 1e-3f)
                    {
                        indices[count] = (y - window.Top) * 3 * window.Width + sub - 3 * window.Left;
                        terms[count++] = term;
                    }
                }
            }
            system.AddSparse(
                indices[..count],
                terms[..count],
                (counts[index] - layer.Offset) / layer.UnitAt(u, v) - expected
            );
        }
    }
}
