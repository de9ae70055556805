namespace TestStation.Specification;

/// <summary>White across the active area, row by row, relative to its centre.</summary>
/// <param name="Points">At the recipe's measuring points, row by row.</param>
public sealed record LuminanceMap(int Columns, int Rows, IReadOnlyList<float> Values, IReadOnlyList<double> Points)
{
    /// <summary>In cd/m², where a meter or the calibration gives the scale.</summary>
    public double? CentreLuminance { get; init; }

    /// <summary>The centre's share of the camera's full scale, for each millisecond of exposure.</summary>
    public double? Signal { get; init; }

    /// <summary>
    /// From a colour camera that did not saturate: its red, green and blue shares of the white, red, green and blue
    /// patterns.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Colors { get; init; }

    public double UniformityPercent => 100 * Points.Min() / Points.Max();
}
