using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TestStation.Vision;

/// <summary>One coordinate of a run of places in a frame: the nth is Start + n Step + n² Bend.</summary>
internal readonly record struct Arc(double Start, double Step, double Bend);

/// <summary>Averages a frame over upright squares of one size, which may cut through pixels.</summary>
/// <remarks>
/// Places are held in fixed point, with whole numbers at the corners of pixels. Integers split into a pixel and a
/// fraction, and are clamped, in one instruction on every processor; floats are not.
/// </remarks>
internal sealed unsafe class BoxAverager(Frame frame, double sidePixels)
{
    // The error of stepping along an arc stays far below a thousandth of a pixel, and 32 bits hold a square's side.
    private const int FractionBits = 22;
    private const int One = 1 << FractionBits;
    private const int Fraction = One - 1;

    // Pixels that are loaded at once.
    private const int Lanes = 8;

    // How many runs further on the pixels are asked for, which gives them time to arrive. A cache line holds 32.
    private const double RunsAhead = 2;
    private const int PixelsPerCacheLine = 32;

    private readonly long side = ToFixed(sidePixels);

    /// <summary>Of the squares that are centred along an arc.</summary>
    [MethodImpl(Numerics.Hot)]
    public void Average(Arc across, Arc down, Span<float> means)
    {
        Prefetch(
            across.Start + RunsAhead * means.Length * across.Step,
            down.Start + RunsAhead * means.Length * down.Step,
            means.Length
        );
        var toCorner = 0.5 - sidePixels / 2;
        var x = new Walk(across, toCorner);
        var y = new Walk(down, toCorner);

        // Clamped so that whole vectors can be loaded; a module is never that near the frame's last pixel.
        var lastX = ToFixed(frame.Width - 1) - side;
        var lastY = ToFixed(frame.Height - 2) - side;
        var pixels = frame.Row(0);
        long width = frame.Width;
        var perArea = (float)(1.0 / side / side);
        for (var i = 0; i < means.Length; i++)
        {
            var left = Math.Max(0, Math.Min(x.Next(), lastX));
            var top = Math.Max(0, Math.Min(y.Next(), lastY));
            var corner = pixels + (top >> FractionBits) * width + (left >> FractionBits);
            means[i] = Sum(corner, width, left & Fraction, top & Fraction, side) * perArea;
        }
    }

    [MethodImpl(Numerics.Inline)]
    private static long ToFixed(double pixels) => (long)(pixels * One);

    /// <summary>Of each pixel times the area of it that the square covers.</summary>
    /// <param name="left">Of the square, within the pixel at its corner.</param>
    [MethodImpl(Numerics.Inline)]
    private static float Sum(ushort* corner, long width, long left, long top, long side)
    {
        var sums = SumDown(corner, width, top, top + side) * Cover(left, left + side);
        for (var lane = Lanes; (long)lane * One < left + side; lane += Lanes)
        {
            sums += SumDown(corner + lane, width, top, top + side) * Cover(0, left + side - (long)lane * One);
        }

        return Vector128.Sum(sums.GetLower() + sums.GetUpper());
    }

    /// <summary>For each lane's column. The first and the last row are covered only in part.</summary>
    [MethodImpl(Numerics.Inline)]
    private static Vector256<float> SumDown(ushort* row, long width, long top, long bottom)
    {
        var first = Load(row);
        var between = Vector256<int>.Zero;
        for (var rowsLeft = (bottom >> FractionBits) - 1; rowsLeft > 0; rowsLeft--)
        {
            row += width;
            between += Load(row);
        }

        var last = Load(row + width);
        return Vector256.ConvertToSingle(first) * Spread(One - top)
            + Vector256.ConvertToSingle(between) * One
            + Vector256.ConvertToSingle(last) * Spread(bottom & Fraction);
    }

    /// <summary>How much of each lane's column lies between two places.</summary>
    [MethodImpl(Numerics.Inline)]
    private static Vector256<float> Cover(long left, long right)
    {
        var starts = Vector256<int>.Indices * One;
        var ends = starts + Vector256.Create(One);
        var from = Vector256.Max(starts, Vector256.Create((int)left));
        var to = Vector256.Min(ends, Vector256.Create((int)Math.Min(right, Lanes * One)));
        return Vector256.ConvertToSingle(Vector256.Max(to - from, Vector256<int>.Zero));
    }

    [MethodImpl(Numerics.Inline)]
    private static Vector256<float> Spread(long fraction) => Vector256.ConvertToSingle(Vector256.Create((int)fraction));

    [MethodImpl(Numerics.Inline)]
    private static Vector256<int> Load(ushort* pixels) =>
        Vector256.WidenLower(Vector128.Load(pixels).ToVector256Unsafe()).AsInt32();

    /// <summary>
    /// Asks for the pixels of so many squares round a place. The processor does not foresee a read of several rows at
    /// once, and waiting for them would double the time. Asking for what lies outside the frame is harmless.
    /// </summary>
    [MethodImpl(Numerics.Hot)]
    private void Prefetch(double x, double y, int squares)
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        var length = (int)(squares * sidePixels);
        var top = (int)(y + 0.5 - sidePixels / 2);
        var bottom = (int)(y + 0.5 + sidePixels / 2);
        var left = (int)x - length / 2;
        for (var row = top; row <= bottom; row++)
        {
            var pixels = frame.Row(row) + left;
            for (var column = 0; column < length; column += PixelsPerCacheLine)
            {
                Sse.Prefetch0(pixels + column);
            }
        }
    }

    /// <summary>Steps along an arc by additions alone.</summary>
    private struct Walk
    {
        private readonly long change;
        private long place;
        private long step;

        [MethodImpl(Numerics.Inline)]
        public Walk(Arc arc, double shift)
        {
            place = ToFixed(arc.Start + shift);
            step = ToFixed(arc.Step + arc.Bend);
            change = ToFixed(2 * arc.Bend);
        }

        [MethodImpl(Numerics.Inline)]
        public long Next()
        {
            var here = place;
            place += step;
            step += change;
            return here;
        }
    }
}
