namespace TestStation.Specification;

/// <summary>Reads the link's settings, and checks the timing that follows from them against the datasheet's.</summary>
internal static class LinkReader
{
    private const int MaxDsiLanes = 4;
    private const int MaxPorch = 9999;

    private static readonly string[] DsiKeys = ["lanes", "laneRate", "horizontal", "vertical"];
    private static readonly string[] SpiKeys = ["writeClock", "readClock"];

    private enum LinkType
    {
        Dsi,
        Spi,
    }

    public static Link Read(Node node, Panel panel, Touch? touch)
    {
        // A misspelt key is named before the type is needed, since it may be the type's own.
        CheckKeys(node, [.. DsiKeys, .. SpiKeys]);
        var bitsPerPixel = ReadBitsPerPixel(node["bitsPerPixel"]);
        var type = node["type"].As<LinkType>("link type");
        Link link = type == LinkType.Dsi ? ReadDsi(node, bitsPerPixel) : ReadSpi(node, bitsPerPixel);

        var figures = link.ComputeFigures(panel).ToList();
        if (touch is not null)
        {
            figures.Add(new LinkFigure("touch-clock", touch.ClockKHz, "kHz"));
        }

        var limits = node["limits"].Only([.. figures.Select(figure => figure.Name)]);
        return link with { Figures = [.. figures.Select(figure => WithLimit(figure, limits))] };
    }

    private static void CheckKeys(Node node, string[] keysOfType) =>
        node.Sourced(["type", "bitsPerPixel", .. keysOfType, "limits"]);

    private static int ReadBitsPerPixel(Node node)
    {
        var bits = node.Whole(12, 24);
        node.Require(bits is 12 or 16 or 18 or 24, HardwareRefusals.NoSuchColourDepth);
        return bits;
    }

    private static DsiLink ReadDsi(Node node, int bitsPerPixel)
    {
        CheckKeys(node, DsiKeys);
        return new DsiLink(
            bitsPerPixel,
            node["lanes"].Whole(1, MaxDsiLanes),
            node["laneRate"].Positive("Mbit/s"),
            ReadPorches(node["horizontal"]),
            ReadPorches(node["vertical"])
        );
    }

    private static SpiLink ReadSpi(Node node, int bitsPerPixel)
    {
        CheckKeys(node, SpiKeys);
        return new SpiLink(bitsPerPixel, node["writeClock"].Positive("MHz"), node["readClock"].Positive("MHz"));
    }

    private static Porches ReadPorches(Node node)
    {
        node.Only("sync", "back", "front");
        var sync = node["sync"].Whole(1, MaxPorch);
        var back = node["back"].Whole(0, MaxPorch);
        var front = node["front"].Whole(0, MaxPorch);
        return new Porches(sync, back, front);
    }

    private static LinkFigure WithLimit(LinkFigure figure, Node limits)
    {
        if (limits.Optional(figure.Name) is not { } node)
        {
            return figure;
        }

        var limit = node.Limit(figure.Unit);
        var holds = limit.Holds(Figures.WithoutNoise(figure.Value));
        node.Require(holds, HardwareRefusals.LinkOutsideLimit(figure, limit));
        return figure with { Limit = limit };
    }
}
