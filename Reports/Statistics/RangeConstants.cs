namespace TestStation.Statistics;

/// <summary>The control-chart constants for the range of a sample from a normal process with a sigma of one.</summary>
/// <param name="D2">The mean of the range.</param>
/// <param name="D3">The standard deviation of the range.</param>
internal sealed record RangeConstants(double D2, double D3)
{
    public const int LargestSubgroup = 25;

    private static readonly Dictionary<int, RangeConstants> BySize = new()
    {
        [2] = new(1.128, 0.853),
        [3] = new(1.693, 0.888),
        [4] = new(2.059, 0.880),
        [5] = new(2.326, 0.864),
        [6] = new(2.534, 0.848),
        [7] = new(2.704, 0.833),
        [8] = new(2.847, 0.820),
        [9] = new(2.970, 0.808),
        [10] = new(3.078, 0.797),
        [11] = new(3.173, 0.787),
        [12] = new(3.258, 0.778),
        [13] = new(3.336, 0.770),
        [14] = new(3.407, 0.763),
        [15] = new(3.472, 0.756),
        [16] = new(3.532, 0.750),
        [17] = new(3.588, 0.744),
        [18] = new(3.640, 0.739),
        [19] = new(3.689, 0.733),
        [20] = new(3.735, 0.729),
        [21] = new(3.778, 0.724),
        [22] = new(3.819, 0.720),
        [23] = new(3.858, 0.716),
        [24] = new(3.895, 0.712),
        [25] = new(3.931, 0.708),
    };

    /// <summary>A single value counts as two, since its moving range spans the value before it.</summary>
    public static RangeConstants For(int size) => BySize[Math.Max(size, 2)];
}
