namespace TestStation.Specification;

/// <summary>A figure that follows from the link's settings, with the datasheet's limit on it if there is one.</summary>
public sealed record LinkFigure(string Name, double Value, string Unit, Limit? Limit = null);

/// <summary>How pictures and commands reach the controller.</summary>
public abstract record Link(int BitsPerPixel)
{
    public IReadOnlyList<LinkFigure> Figures { get; internal init; } = [];

    internal abstract IEnumerable<LinkFigure> ComputeFigures(Panel panel);
}

/// <summary>The blanking of a line, in pixels, or of a frame, in lines.</summary>
public sealed record Porches(int Sync, int Back, int Front)
{
    public int Total => Sync + Back + Front;
}

public sealed record DsiLink(int BitsPerPixel, int Lanes, double LaneRateMbps, Porches Horizontal, Porches Vertical)
    : Link(BitsPerPixel)
{
    internal override IEnumerable<LinkFigure> ComputeFigures(Panel panel)
    {
        var pixelClockMHz = LaneRateMbps * Lanes / BitsPerPixel;
        var clocksInFrame = (double)(panel.Columns + Horizontal.Total) * (panel.Rows + Vertical.Total);
        return
        [
            new("frame-rate", pixelClockMHz * 1e6 / clocksInFrame, "Hz"),
            new("lane-rate", LaneRateMbps, "Mbit/s"),
            new("unit-interval", 1000 / LaneRateMbps, "ns"),
            new("pixel-clock", pixelClockMHz, "MHz"),
            new("horizontal-sync", Horizontal.Sync, ""),
            new("horizontal-back", Horizontal.Back, ""),
            new("horizontal-front", Horizontal.Front, ""),
            new("horizontal-blanking", Horizontal.Total, ""),
            new("horizontal-blanking-time", Horizontal.Total / pixelClockMHz, "µs"),
            new("vertical-sync", Vertical.Sync, ""),
            new("vertical-back", Vertical.Back, ""),
            new("vertical-front", Vertical.Front, ""),
        ];
    }
}

public sealed record SpiLink(int BitsPerPixel, double WriteClockMHz, double ReadClockMHz) : Link(BitsPerPixel)
{
    internal override IEnumerable<LinkFigure> ComputeFigures(Panel panel)
    {
        // A pixel is sent as whole bytes.
        var bytesInPixel = Math.Ceiling(BitsPerPixel / 8.0);
        var clocksInFrame = (double)panel.Columns * panel.Rows * 8 * bytesInPixel;
        return
        [
            new("frame-rate", WriteClockMHz * 1e6 / clocksInFrame, "Hz"),
            new("write-cycle", 1000 / WriteClockMHz, "ns"),
            new("read-cycle", 1000 / ReadClockMHz, "ns"),
        ];
    }
}
