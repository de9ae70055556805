using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Solves the red, green and blue frames together for how much light each sub-pixel in a window has lost or gained.
/// </summary>
/// <remarks>Stripes are numbered from the panel's left edge, three to a column.</remarks>
internal sealed class SubPixelSolver
{
    // A camera pixel gets light from this many stripes, and rows, on each side of its own.
    private const int StripeReach = 4;
    private const int RowReach = 1;
    private const int StripesInReach = 2 * StripeReach + 1;
    private const int RowsInReach = 2 * RowReach + 1;

    // A row is a pitch less its black matrix.
    private const float RowFill = 0.85f;

    // Holds at zero the sub-pixels that no camera pixel tells about.
    private const double Ridge = 1e-4;

    // Between the stripes the model has next to no light; these keep its errors there from being scaled up.
    private const float LeastModelled = 1e-3f;
    private const float MostOverModel = 3;

    // Smaller terms are left out, which makes the equations sparse.
    private const float LeastTerm = 1e-3f;

    private readonly CloseUp view;
    private readonly Rect window;
    private readonly bool isBright;
    private readonly LeastSquares system;

    // Of the camera pixel in hand: what each stripe and row in reach gives it, and its equation.
    private readonly float[] fromStripe = new float[StripesInReach];
    private readonly float[] fromRow = new float[RowsInReach];
    private readonly int[] unknowns = new int[StripesInReach * RowsInReach];
    private readonly float[] terms = new float[StripesInReach * RowsInReach];

    /// <summary>What a wholly stuck sub-pixel of each colour does to the frame in hand.</summary>
    private readonly float[] effects = new float[3];

    private SubPixelSolver(CloseUp view, Rect window)
    {
        this.view = view;
        this.window = window;
        isBright = view.Blob.Sign > 0;
        system = new LeastSquares(3 * window.Width * window.Height);
    }

    /// <param name="window">In cells.</param>
    /// <param name="shares">Of each colour in white.</param>
    /// <returns>For the window's sub-pixels, row by row: 0 for an untouched one and 1 for one that is stuck.</returns>
    public static double[] Solve(CloseUp view, Rect window, Layer[] colours, double[] shares)
    {
        var solver = new SubPixelSolver(view, window);
        for (var colour = 0; colour < colours.Length; colour++)
        {
            solver.Observe(colours[colour], colour, shares);
        }

        return solver.system.Solve(Ridge);
    }

    /// <summary>
    /// An opening of this width, blurred, scaled so that a row of them one pitch apart has a mean of one.
    /// </summary>
    [MethodImpl(Numerics.Inline)]
    private static float Opening(float distance, float width, float blur) =>
        (Numerics.Phi((distance + width / 2) / blur) - Numerics.Phi((distance - width / 2) / blur)) / width;

    [MethodImpl(Numerics.Hot)]
    private unsafe void Observe(Layer layer, int colour, double[] shares)
    {
        // A bright sub-pixel shows in the other colours' frames.
        for (var other = 0; other < effects.Length; other++)
        {
            effects[other] = isBright && other != colour ? (float)(shares[other] / shares[colour]) : 0;
        }

        var texture = view.Texture(layer);
        var counts = layer.Frame.Row(0);
        for (var i = 0; i < texture.Length; i++)
        {
            var (index, u, v, role) = view.Pixels[i];
            if (role != CloseUp.Role.Defect || (isBright && layer.Frame.IsClipped(counts[index])))
            {
                continue;
            }

            var stripes = WeighStripes(u, colour);
            var rows = WeighRows(v);
            var modelled = MathF.Max(stripes.All * rows.All, LeastModelled);
            var offPanel = stripes.All * rows.All - stripes.OnPanel * rows.OnPanel;
            var expected = texture[i] * (1 - offPanel / modelled);
            if (!isBright)
            {
                // A dark sub-pixel takes its part of what was learnt from its own colour's frame.
                effects[colour] = -MathF.Min(texture[i] / modelled, MostOverModel);
            }

            var seen = (counts[index] - layer.Offset) / layer.UnitAt(u, v);
            AddEquation((int)(3 * u), (int)v, seen - expected);
        }
    }

    /// <summary>Fills <see cref="fromStripe"/>, and sums the stripes that this colour lights.</summary>
    [MethodImpl(Numerics.Hot)]
    private Light WeighStripes(float u, int colour)
    {
        var first = (int)(3 * u) - StripeReach;
        var all = 0f;
        var onPanel = 0f;
        for (var i = 0; i < fromStripe.Length; i++)
        {
            var stripe = first + i;
            fromStripe[i] = Opening(u - (stripe + 0.5f) / 3, (float)Lattice.StripeFill, view.Blur);
            if ((stripe - colour) % 3 == 0)
            {
                all += fromStripe[i];
                onPanel += stripe >= 0 && stripe < 3 * view.Columns ? fromStripe[i] : 0;
            }
        }

        return new Light(all, onPanel);
    }

    /// <summary>Fills <see cref="fromRow"/>, and sums it.</summary>
    [MethodImpl(Numerics.Hot)]
    private Light WeighRows(float v)
    {
        var first = (int)v - RowReach;
        var all = 0f;
        var onPanel = 0f;
        for (var i = 0; i < fromRow.Length; i++)
        {
            var row = first + i;
            fromRow[i] = Opening(v - (row + 0.5f), RowFill, view.Blur);
            all += fromRow[i];
            onPanel += row >= 0 && row < view.Rows ? fromRow[i] : 0;
        }

        return new Light(all, onPanel);
    }

    /// <summary>
    /// The window's sub-pixels in reach of one camera pixel explain its departure from a sound panel.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    private void AddEquation(int ownStripe, int ownRow, float departure)
    {
        var firstRow = Math.Max(ownRow - RowReach, window.Top);
        var lastRow = Math.Min(ownRow + RowReach, window.Bottom - 1);
        var firstStripe = Math.Max(ownStripe - StripeReach, 3 * window.Left);
        var lastStripe = Math.Min(ownStripe + StripeReach, 3 * window.Right - 1);
        var count = 0;
        for (var row = firstRow; row <= lastRow; row++)
        {
            for (var stripe = firstStripe; stripe <= lastStripe; stripe++)
            {
                var light = fromStripe[stripe - ownStripe + StripeReach] * fromRow[row - ownRow + RowReach];
                var term = light * effects[stripe % 3];
                if (MathF.Abs(term) > LeastTerm)
                {
                    unknowns[count] = (row - window.Top) * 3 * window.Width + stripe - 3 * window.Left;
                    terms[count] = term;
                    count++;
                }
            }
        }

        system.AddSparse(unknowns.AsSpan(0, count), terms.AsSpan(0, count), departure);
    }

    /// <param name="All">From a lattice without end.</param>
    /// <param name="OnPanel">From the part of it that the panel has.</param>
    private readonly record struct Light(float All, float OnPanel);
}
