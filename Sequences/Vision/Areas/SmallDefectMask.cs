using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Where the spots, dots and lines lie, so that the search for larger faults does not find them again.
/// </summary>
internal sealed class SmallDefectMask
{
    private readonly List<int> cells = [];
    private readonly int columns;

    public SmallDefectMask(IEnumerable<Blob> blobs, IEnumerable<Rect> lines, Plane anyMap)
    {
        columns = anyMap.Width;
        foreach (var blob in blobs)
        {
            var window = blob.Around(1, anyMap);
            var support = blob.Support(window, columns, 1);
            Add(window, (x, y) => support[x - window.X, y - window.Y] > 0);
        }

        var whole = new Rect(0, 0, anyMap.Width, anyMap.Height);
        foreach (var line in lines)
        {
            Add(Rect.Inflate(line, 1, 1).Intersect(whole), (_, _) => true);
        }
    }

    /// <summary>
    /// Block by block, with a level of about one, and without these or the lines that the map has lost.
    /// </summary>
    public Plane LevelsOf(ContrastMap map)
    {
        var contrasts = map.Contrast.Values;
        var hidden = cells.ConvertAll(cell => contrasts[cell]);
        cells.ForEach(cell => contrasts[cell] = 0);
        var levels = map.Contrast.Blocks(map.Background.Side);
        for (var i = 0; i < cells.Count; i++)
        {
            contrasts[cells[i]] = hidden[i];
        }

        var typical = MathF.Max(map.Background.Level, 1);
        for (var i = 0; i < levels.Values.Length; i++)
        {
            levels.Values[i] = map.Background.Blocks.Values[i] * (1 + levels.Values[i]) / typical;
        }

        return levels;
    }

    /// <summary>Puts the background in their place, cell by cell.</summary>
    public void Mend(Plane levels, Background background)
    {
        foreach (var cell in cells)
        {
            levels.Values[cell] = background.At(cell % columns + 0.5f, cell / columns + 0.5f);
        }
    }

    /// <summary>The levels of a map's blocks, with the background in the place of each that they touch.</summary>
    public Plane MendedMeansOf(ContrastMap map)
    {
        var side = map.Background.Side;
        var means = map.Means.Copy();
        foreach (var cell in cells)
        {
            var x = cell % columns / side;
            var y = cell / columns / side;
            means[x, y] = map.Background.Blocks[x, y];
        }

        return means;
    }

    private void Add(Rect window, Func<int, int, bool> covers)
    {
        for (var y = window.Top; y < window.Bottom; y++)
        {
            for (var x = window.Left; x < window.Right; x++)
            {
                if (covers(x, y))
                {
                    cells.Add(y * columns + x);
                }
            }
        }
    }
}
