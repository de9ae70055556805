using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Marked cells that lie together: one physical defect, on whichever patterns it showed.</summary>
/// <param name="Sign">-1 if it is dark and 1 if it is bright.</param>
/// <param name="Cells">Indices into a map.</param>
internal sealed record Blob(int Sign, int[] Cells, Rect Box)
{
    private const byte Marked = 1;
    private const byte Taken = 2;

    // Cells join across a gap of one, where a thin line crosses the black matrix.
    private const int JoiningReach = 2;

    /// <param name="marks">1 for each marked cell, row by row. They are used up.</param>
    public static List<Blob> Find(byte[] marks, int width, int sign)
    {
        List<Blob> blobs = [];
        var seed = Array.IndexOf(marks, Marked);
        while (seed >= 0)
        {
            var cells = TakeJoined(marks, width, seed);
            blobs.Add(new Blob(sign, cells, BoxOf(cells, width)));
            seed = Array.IndexOf(marks, Marked, seed);
        }

        return blobs;
    }

    /// <summary>Its box with a margin, cut to the map.</summary>
    public Rect Around(int margin, Plane map) =>
        Rect.Inflate(Box, margin, margin).Intersect(new Rect(0, 0, map.Width, map.Height));

    /// <summary>Over a window, 1 within so many cells of the blob and 0 elsewhere.</summary>
    [MethodImpl(Numerics.Hot)]
    public Plane Support(Rect window, int mapWidth, int grow)
    {
        var support = new Plane(window.Width, window.Height);
        foreach (var cell in Cells)
        {
            var (row, column) = Math.DivRem(cell, mapWidth);
            var near = Square(column - window.X, row - window.Y, grow, window.Size);
            for (var y = near.Top; y < near.Bottom; y++)
            {
                for (var x = near.Left; x < near.Right; x++)
                {
                    support[x, y] = 1;
                }
            }
        }

        return support;
    }

    /// <summary>The seed and every marked cell that can be reached from it, nearest first.</summary>
    [MethodImpl(Numerics.Hot)]
    private static int[] TakeJoined(byte[] marks, int width, int seed)
    {
        var mapSize = new Size(width, marks.Length / width);
        List<int> cells = [seed];
        marks[seed] = Taken;
        for (var next = 0; next < cells.Count; next++)
        {
            var (row, column) = Math.DivRem(cells[next], width);
            var near = Square(column, row, JoiningReach, mapSize);
            for (var y = near.Top; y < near.Bottom; y++)
            {
                for (var x = near.Left; x < near.Right; x++)
                {
                    var cell = y * width + x;
                    if (marks[cell] == Marked)
                    {
                        marks[cell] = Taken;
                        cells.Add(cell);
                    }
                }
            }
        }

        return cells.ToArray();
    }

    [MethodImpl(Numerics.Hot)]
    private static Rect BoxOf(int[] cells, int width)
    {
        var left = int.MaxValue;
        var top = int.MaxValue;
        var right = 0;
        var bottom = 0;
        foreach (var cell in cells)
        {
            var (row, column) = Math.DivRem(cell, width);
            left = Math.Min(left, column);
            top = Math.Min(top, row);
            right = Math.Max(right, column + 1);
            bottom = Math.Max(bottom, row + 1);
        }

        return Rect.FromLTRB(left, top, right, bottom);
    }

    /// <summary>The cells within reach of one, as far as they lie inside the bounds.</summary>
    [MethodImpl(Numerics.Inline)]
    private static Rect Square(int column, int row, int reach, Size bounds)
    {
        var left = Math.Max(column - reach, 0);
        var top = Math.Max(row - reach, 0);
        var right = Math.Min(column + reach + 1, bounds.Width);
        var bottom = Math.Min(row + reach + 1, bounds.Height);
        return new Rect(left, top, right - left, bottom - top);
    }
}
