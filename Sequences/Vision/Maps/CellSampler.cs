using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TestStation.Vision;

/// <summary>Averages a frame over each display pixel's cell.</summary>
/// <remarks>
/// A box of exactly one pitch holds one of every stripe wherever it lies, so moiré cancels, and twenty megapixels
/// become one. This is the only pass that reads a whole frame.
/// </remarks>
internal static unsafe class CellSampler
{
    private const int TileRows = 32,
        TileColumns = 32,
        Lanes = 8;

    /// <param name="shift">Moves the boxes across, in pixels, to centre them on one colour's stripe.</param>
    /// <param name="flat">Cell by cell, what the result is divided by.</param>
    public static Plane Sample(Frame frame, PanelMap map, float offset, double shift, Plane? flat)
    {
        var cells = new Plane(map.Columns, map.Rows);
        Parallel.For(0, (map.Rows + TileRows - 1) / TileRows, band =>
            Band(frame, map, offset, shift, flat, cells, band * TileRows)
        );
        return cells;
    }

    // In tiles, because with the camera turned a row of cells runs down the frame, against the cache.
    [MethodImpl(Numerics.Hot)]
    private static void Band(Frame frame, PanelMap map, float offset, double shift, Plane? flat, Plane cells, int top)
    {
        const int Terms = Surface.MaxDegree + 1;
        var rows = Math.Min(TileRows, map.Rows - top);
        Span<double> curves = stackalloc double[2 * Terms * TileRows];
        for (var row = 0; row < rows; row++)
        {
            var t = 2 * (top + row + 0.5) / map.Rows - 1;
            map.X.Along(t, curves.Slice(2 * row * Terms, Terms));
            map.Y.Along(t, curves.Slice((2 * row + 1) * Terms, Terms));
        }
        for (var left = 0; left < map.Columns; left += TileColumns)
        {
            var columns = Math.Min(TileColumns, map.Columns - left);
            var side = (float)map.Near(left + columns / 2.0, top + rows / 2.0).Scale;
            var (from, to) = (
                2 * (left + 0.5 + shift) / map.Columns - 1,
                2 * (left + TileColumns + 0.5 + shift) / map.Columns - 1
            );
            for (var row = 0; row < rows; row++)
            {
                var (x, stepX, bendX) = Arc(curves.Slice(2 * row * Terms, Terms), from, to);
                var (y, stepY, bendY) = Arc(curves.Slice((2 * row + 1) * Terms, Terms), from, to);
                var means = cells.Row(top + row).Slice(left, columns);
                for (var i = 0; i < means.Length; i++)
                {
                    means[i] =
                        Box(
                            frame,
                            x + 0.5f - side / 2 + i * (stepX + i * bendX),
                            y + 0.5f - side / 2 + i * (stepY + i * bendY),
                            side
                        ) - offset;
                }
                if (flat is not null)
                {
                    var gains = flat.Row(top + row).Slice(left, columns);
                    for (var i = 0; i < means.Length; i++)
                    {
                        means[i] /= gains[i];
                    }
                }
            }
        }
    }

    /// <summary>A tile's stretch of a curve, as a parabola in the cell's number.</summary>
    [MethodImpl(Numerics.Hot)]
    private static (float Start, float Step, float Bend) Arc(ReadOnlySpan<double> c, double from, double to)
    {
        static double At(ReadOnlySpan<double> c, double s) =>
            c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * (c[4] + s * c[5]))));
        var (first, middle, last) = (At(c, from), At(c, (from + to) / 2), At(c, to));
        return (
            (float)first,
            (float)((4 * middle - 3 * first - last) / TileColumns),
            (float)(2 * (first - 2 * middle + last) / (TileColumns * TileColumns))
        );
    }

    /// <summary>The mean of a square whose corner is given with whole numbers at the corners of camera pixels.</summary>
    [MethodImpl(Numerics.Inline)]
    private static float Box(Frame frame, float x, float y, float side)
    {
        // Clamped so that whole vectors can be loaded; a module is never that near the frame's last pixel.
        (x, y) = (float.ClampNative(x, 0, frame.Width - side - 1), float.ClampNative(y, 0, frame.Height - side - 2));
        var (left, top) = (float.ConvertToIntegerNative<int>(x), float.ConvertToIntegerNative<int>(y));
        var bottom = float.ConvertToIntegerNative<int>(y + side);
        var (first, last, total) = (top + 1 - y, y + side - bottom, Vector256<float>.Zero);
        for (var from = x - left; from + side > 0; from -= Lanes, left += Lanes)
        {
            var row = frame.Row(top) + left;
            var sum = Load(row) * first;
            for (var between = top + 1; between < bottom; between++)
            {
                sum += Load(row += frame.Width);
            }
            sum += Load(row + frame.Width) * last;
            var edges = Vector256<float>.Indices;
            var cover =
                Vector256.MinNative(edges + Vector256<float>.One, Vector256.Create(from + side))
                - Vector256.MaxNative(edges, Vector256.Create(from));
            total += sum * Vector256.MaxNative(cover, Vector256<float>.Zero);
        }
        return Vector256.Sum(total) / (side * side);
    }

    [MethodImpl(Numerics.Inline)]
    private static Vector256<float> Load(ushort* pixels) =>
        Vector256.ConvertToSingle(Vector256.WidenLower(Vector128.Load(pixels).ToVector256Unsafe()).AsInt32());
}
