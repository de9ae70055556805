using System.ComponentModel;

namespace TestStation.Documents.Charts;

/// <summary>Places a chart's data in pixels. It is public only to be a component's parameter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Plot
{
    /// <summary>The size of a chart that stands three to a row.</summary>
    internal const int SmallWidth = 340;
    internal const int SmallHeight = 160;

    /// <summary>From the middle of a line of the chart's 11 px text down to its baseline.</summary>
    internal const int BaselineDrop = 4;

    // Room for the ticks' numbers and the titles at the left and below, and for the names of limits above and right.
    private const int LeftMargin = 56;
    private const int BottomMargin = 36;
    private const int TopMargin = 16;
    private const int RightMargin = 36;

    internal Plot(Axis horizontal, Axis vertical, int width = SmallWidth, int height = SmallHeight)
    {
        Horizontal = horizontal;
        Vertical = vertical;
        Width = width;
        Height = height;
    }

    internal Axis Horizontal { get; }

    internal Axis Vertical { get; }

    internal int Width { get; }

    internal int Height { get; }

    internal double Left => X(Horizontal.From);

    internal double Right => X(Horizontal.To);

    internal double Bottom => Y(Vertical.From);

    internal double Top => Y(Vertical.To);

    internal double X(double value)
    {
        var fromLeft = (Width - LeftMargin - RightMargin) * (value - Horizontal.From) / Horizontal.Length;
        return Math.Round(LeftMargin + fromLeft, 1);
    }

    internal double Y(double value)
    {
        var fromBottom = (Height - BottomMargin - TopMargin) * (value - Vertical.From) / Vertical.Length;
        return Math.Round(Height - BottomMargin - fromBottom, 1);
    }
}
