using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>The <c>grid</c> pattern's dots, whose columns and rows are known even when an edge of the panel is dead.</summary>
internal static class GridDots
{
    private const int Period = 40,
        MostAcross = 10;

    /// <summary>The map moved on to the dots, or none if the frame does not show them.</summary>
    public static PanelMap? Fit(PanelMap map, Frame grid, float offset)
    {
        static int[] Places(int cells)
        {
            var count = (cells - Period / 2 - 1) / Period + 1;
            var taken = Math.Min(count, MostAcross);
            return
            [
                .. Enumerable
                    .Range(0, taken)
                    .Select(i => Period / 2 + Period * (i * (count - 1) / Math.Max(1, taken - 1))),
            ];
        }
        var (columns, rows) = (Places(map.Columns), Places(map.Rows));
        List<Sample> across = [],
            down = [];
        foreach (var row in rows)
        {
            foreach (var column in columns)
            {
                var (u, v) = (column + 0.5, row + 0.5);
                if (Find(map.Near(u, v), grid, offset) is var (foundU, foundV))
                {
                    across.Add(map.SampleAt(u, v, foundU - u));
                    down.Add(map.SampleAt(u, v, foundV - v));
                }
            }
        }
        if (across.Count < 0.6 * columns.Length * rows.Length)
        {
            return null;
        }
        var degree = Math.Clamp(Math.Min(columns.Length, rows.Length) - 2, 0, 3);
        Surface Through(List<Sample> samples) =>
            Surface.FitRobustly(samples.ToArray(), 0.03, 5, Math.Min(1, degree), degree, degree).Surface;
        return map.Corrected(Through(across), Through(down));
    }

    [MethodImpl(Numerics.Hot)]
    private static unsafe (double U, double V)? Find(LocalMap local, Frame frame, float offset)
    {
        var window = local.Cover(4, 4, frame);
        float peak = 0,
            sum = 0;
        for (var y = window.Top; y < window.Bottom; y++)
        {
            for (var x = window.Left; x < window.Right; x++)
            {
                (peak, sum) = (Math.Max(peak, frame.Row(y)[x] - offset), sum + frame.Row(y)[x] - offset);
            }
        }
        // One pixel in 64 is lit, so a dot stands far above the mean; a stripe of a plain field does not.
        if (peak < 0.02 * frame.FullScale || peak < 8 * sum / (window.Width * window.Height))
        {
            return null;
        }
        var light = new Moments2();
        for (var y = window.Top; y < window.Bottom; y++)
        {
            for (var x = window.Left; x < window.Right; x++)
            {
                light.Add(x, y, Math.Max(0, frame.Row(y)[x] - offset - 0.08 * peak));
            }
        }
        return local.ToPanel(light.X, light.Y);
    }
}
