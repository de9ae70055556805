using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TestStation.Vision;

/// <summary>One coordinate of a run of places in a frame: the nth is Start + n Step + n² Bend.</summary>
internal readonly record struct Arc(double Start, double Step, double Bend);

/// <summary>Averages a frame over runs of upright squares, which may cut through pixels.</summary>
/// <remarks>
/// It places a run's squares eight at a time, and then adds each one up eight columns at a time. Places have whole
/// numbers at the corners of pixels.
/// </remarks>
/// <param name="rowsAhead">From one run down to another that will be asked for soon.</param>
internal sealed unsafe class BoxAverager(Frame frame, int rowsAhead)
{
    public const int LongestRun = 32;

    private const int Lanes = 8;

    // A square's sides are held in these fractions of a pixel, since integers are compared in one instruction.
    private const int PerPixel = 1 << 16;

    // The rows of a square of the usual size; a power of two.
    private const int PrefetchedRows = 4;

    /// <summary>Of the squares that are centred along an arc.</summary>
    [MethodImpl(Numerics.Hot)]
    public void Average(Arc across, Arc down, float side, Span<float> means)
    {
        var squares = default(Squares);
        for (var first = 0; first < means.Length; first += Lanes)
        {
            Place(&squares, first, across, down, side);
        }

        means.Clear();
        for (var column = 0; column < side + 1; column += Lanes)
        {
            AddColumns(&squares, column, side, means);
        }
    }

    /// <summary>
    /// Eight squares' first edges, from the pixel <paramref name="origin"/> on to keep floats precise.
    /// </summary>
    [MethodImpl(Numerics.Inline)]
    private static Vector256<float> Edges(Arc centres, int first, float side, int origin, int limit)
    {
        var n = Vector256<float>.Indices + Vector256.Create((float)first);
        var start = (float)(centres.Start + 0.5 - side / 2 - origin);
        var edges = Vector256.Create(start) + n * (Vector256.Create((float)centres.Step) + n * (float)centres.Bend);

        // Two pixels short, so that whole vectors can be loaded; a module is never that near the frame's last pixel.
        var least = Vector256.Create((float)-origin);
        var most = Vector256.Create(limit - 2 - side - origin);
        var notAbove = Vector256.ConditionalSelect(Vector256.LessThan(edges, most), edges, most);
        return Vector256.ConditionalSelect(Vector256.GreaterThan(notAbove, least), notAbove, least);
    }

    [MethodImpl(Numerics.Inline)]
    private static Vector256<int> Load(ushort* pixels) =>
        Vector256.WidenLower(Vector128.Load(pixels).ToVector256Unsafe()).AsInt32();

    [MethodImpl(Numerics.Inline)]
    private static Vector256<float> Weighted(ushort* pixels, float weight) =>
        Vector256.ConvertToSingle(Load(pixels)) * weight;

    /// <summary>Asking for what lies outside the frame is harmless.</summary>
    [MethodImpl(Numerics.Inline)]
    private static void Prefetch(ushort* pixel)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(pixel);
        }
    }

    [MethodImpl(Numerics.Hot)]
    private void Place(Squares* squares, int first, in Arc across, in Arc down, float side)
    {
        var originX = Math.Clamp((int)across.Start, 0, frame.Width);
        var originY = Math.Clamp((int)down.Start, 0, frame.Height);
        var left = Edges(across, first, side, originX, frame.Width);
        var top = Edges(down, first, side, originY, frame.Height);
        var bottom = top + Vector256.Create(side);
        var firstColumn = Vector256.Floor(left);
        var firstRow = Vector256.Floor(top);
        var lastRow = Vector256.Floor(bottom);

        var column = Vector256.ConvertToInt32(firstColumn) + Vector256.Create(originY * frame.Width + originX);
        (Vector256.ConvertToInt32(firstRow) * frame.Width + column).Store(squares->TopLeft + first);
        (Vector256.ConvertToInt32(lastRow) * frame.Width + column).Store(squares->BottomLeft + first);
        (firstRow + Vector256<float>.One - top).Store(squares->FirstRowShare + first);
        (bottom - lastRow).Store(squares->LastRowShare + first);
        Vector256.ConvertToInt32((left - firstColumn) * PerPixel).Store(squares->Inset + first);
    }

    /// <summary>Adds what eight columns give to each square's mean.</summary>
    /// <param name="column">The first of them, counted from each square's own first.</param>
    [MethodImpl(Numerics.Hot)]
    private void AddColumns(Squares* squares, int column, float side, Span<float> means)
    {
        var pixels = frame.Row(0) + column;
        nint width = frame.Width;
        var ahead = rowsAhead * width;
        var sideInFractions = (int)(side * PerPixel);
        var perArea = 1 / (side * sideInFractions);
        var columnStarts = (Vector256<int>.Indices + Vector256.Create(column)) * PerPixel;
        var columnEnds = columnStarts + Vector256.Create(PerPixel);
        var sides = Vector256.Create(sideInFractions);
        for (var i = 0; i < means.Length; i++)
        {
            var firstRow = pixels + squares->TopLeft[i];
            var lastRow = pixels + squares->BottomLeft[i];
            var between = Vector256<int>.Zero;
            for (var row = firstRow + width; row < lastRow; row += width)
            {
                between += Load(row);
            }

            var sums =
                Weighted(firstRow, squares->FirstRowShare[i])
                + Weighted(lastRow, squares->LastRowShare[i])
                + Vector256.ConvertToSingle(between);
            var left = Vector256.Create(squares->Inset[i]);
            var overlap = Vector256.Min(columnEnds, left + sides) - Vector256.Max(columnStarts, left);
            var covered = sums * Vector256.ConvertToSingle(Vector256.Max(overlap, Vector256<int>.Zero));
            means[i] += Vector128.Sum(covered.GetLower() + covered.GetUpper()) * perArea;

            // The processor does not foresee a read of several rows at once. Several squares share a cache line, so
            // each asks for another of the rows.
            Prefetch(firstRow + ahead + (i & (PrefetchedRows - 1)) * width);
        }
    }

    /// <summary>Where each square of a run lies.</summary>
    private struct Squares
    {
        // Indices into the frame, of the first pixel that it touches in its first row and in its last.
        public fixed int TopLeft[LongestRun];
        public fixed int BottomLeft[LongestRun];

        // How much of those rows it covers.
        public fixed float FirstRowShare[LongestRun];
        public fixed float LastRowShare[LongestRun];

        // From the start of its first column to its left side, in fractions of a pixel.
        public fixed int Inset[LongestRun];
    }
}
