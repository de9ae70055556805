namespace TestStation.Agent;

internal readonly record struct Rgb(byte Red, byte Green, byte Blue);

/// <summary>A picture, as the colour of each pixel.</summary>
internal delegate Rgb Pattern(int column, int row);

/// <summary>The pictures that the station can ask for.</summary>
internal static class Patterns
{
    // In pixels. The station looks for the dots where this puts them.
    private const int GridPeriod = 40;

    // A target is a dot in a ring. The last two are shares of its radius.
    private const double TargetRadiiInShorterSide = 18;
    private const double DotRadius = 0.25;
    private const double RingInnerRadius = 0.8;

    private static readonly Rgb White = new(255, 255, 255);
    private static readonly Rgb Black = new(0, 0, 0);

    public static Pattern Fill(Rgb colour) => (_, _) => colour;

    /// <param name="bytes">Red, green and blue, row by row.</param>
    public static Pattern Picture(byte[] bytes, ScreenSize size) =>
        (column, row) =>
        {
            var red = 3 * (row * size.Columns + column);
            return new Rgb(bytes[red], bytes[red + 1], bytes[red + 2]);
        };

    /// <summary>One lit pixel in the middle of each square.</summary>
    public static Rgb Grid(int column, int row)
    {
        const int Middle = GridPeriod / 2;
        var isDot = column % GridPeriod == Middle && row % GridPeriod == Middle;
        return isDot ? White : Black;
    }

    /// <summary>Shows the operator where to touch.</summary>
    public static Pattern Target(int centreColumn, int centreRow, ScreenSize size)
    {
        var radius = Math.Min(size.Columns, size.Rows) / TargetRadiiInShorterSide;
        return (column, row) =>
        {
            var distance = double.Hypot(column - centreColumn, row - centreRow) / radius;
            var isOnDot = distance < DotRadius;
            var isOnRing = distance is > RingInnerRadius and < 1;
            return isOnDot || isOnRing ? White : Black;
        };
    }
}
