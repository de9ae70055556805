using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Marked cells that lie together: one physical defect, on whichever patterns it showed.</summary>
/// <param name="Sign">-1 if it is dark and 1 if it is bright.</param>
/// <param name="Cells">Indices into a map.</param>
internal sealed record Blob(int Sign, int[] Cells, Rect Box)
{
    /// <summary>Cells join across a gap of one, where a thin line crosses the black matrix.</summary>
    [MethodImpl(Numerics.Hot)]
    public static List<Blob> Find(byte[] marks, int width, int sign)
    {
        const byte Taken = 2;
        var height = marks.Length / width;
        List<Blob> blobs = [];
        List<int> cells = [];
        for (var start = 0; marks.AsSpan(start).IndexOf((byte)1) is >= 0 and var next; )
        {
            start += next;
            marks[start] = Taken;
            cells.Clear();
            cells.Add(start);
            int left = width,
                top = height,
                right = 0,
                bottom = 0;
            for (var i = 0; i < cells.Count; i++)
            {
                var (row, column) = Math.DivRem(cells[i], width);
                (left, top, right, bottom) = (
                    Math.Min(left, column),
                    Math.Min(top, row),
                    Math.Max(right, column + 1),
                    Math.Max(bottom, row + 1)
                );
                for (var y = Math.Max(row - 2, 0); y <= Math.Min(row + 2, height - 1); y++)
                {
                    for (
                        var at = y * width + Math.Max(column - 2, 0);
                        at <= y * width + Math.Min(column + 2, width - 1);
                        at++
                    )
                    {
                        if (marks[at] == 1)
                        {
                            marks[at] = Taken;
                            cells.Add(at);
                        }
                    }
                }
            }
            blobs.Add(new Blob(sign, [.. cells], Rect.FromLTRB(left, top, right, bottom)));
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
            var (column, row) = (cell % mapWidth - window.X, cell / mapWidth - window.Y);
            for (var y = Math.Max(row - grow, 0); y <= Math.Min(row + grow, window.Height - 1); y++)
            {
                for (var x = Math.Max(column - grow, 0); x <= Math.Min(column + grow, window.Width - 1); x++)
                {
                    support[x, y] = 1;
                }
            }
        }
        return support;
    }
}
