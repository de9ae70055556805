namespace TestStation.Specification;

/// <summary>Reads the panel's geometry, and where and when its light is measured.</summary>
internal static class PanelReader
{
    private const int MinPixels = 32;
    private const int MaxPixels = 8192;

    // As a share. A datasheet rounds the active area and the pitch, each in its own way.
    private const double AreaTolerance = 0.005;

    // Wider than any display's, so that only a slip is refused.
    private const double MinGamma = 1;
    private const double MaxGamma = 4;

    public static Panel Read(Node node, Node zones)
    {
        node.Sourced("columns", "rows", "pitch", "activeArea", "outline");
        var area = node["activeArea"].Only("width", "height");
        var outline = node["outline"].Only("width", "height", "depth");

        // Nothing uses the depth, but a slip in it is refused like any other.
        outline.Optional("depth")?.Positive("mm");

        var panel = new Panel(
            node["columns"].Whole(MinPixels, MaxPixels),
            node["rows"].Whole(MinPixels, MaxPixels),
            node["pitch"].Positive("mm"),
            zones.Sourced("border")["border"].In("mm"),
            outline["width"].Positive("mm"),
            outline["height"].Positive("mm")
        );

        // The datasheet gives the size twice, which catches a slip in the pitch that would scale every defect.
        var areaDiffers = Differs(area["width"], panel.WidthMm) || Differs(area["height"], panel.HeightMm);
        area.Require(!areaDiffers, RecipeRefusals.ActiveAreaDiffers(panel));
        zones["border"].Require(panel.ZoneBMm >= 0, RecipeRefusals.NegativeBorder);

        var outlineHoldsArea = panel.OutlineWidthMm >= panel.WidthMm && panel.OutlineHeightMm >= panel.HeightMm;
        outline.Require(outlineHoldsArea, RecipeRefusals.OutlineTooSmall);
        return panel;
    }

    public static Optics ReadOptics(Node node)
    {
        node.Only("warmUp", "points", "settle", "viewingContrast", "gamma");
        var positions = node["points"].Sourced("at")["at"];
        positions.Require(positions.List().Count is >= 2 and <= 5, RecipeRefusals.WrongNumberOfPositions);

        var warmUp = node["warmUp"].Sourced("time")["time"].Duration();
        var points = positions.List().Select(ReadFraction).ToList();
        var settle = node["settle"].Duration();
        var viewingContrast = node.Optional("viewingContrast")?.Sourced("ratio")["ratio"].Positive("");
        var gamma = node.Optional("gamma") is { } given ? ReadGamma(given) : Optics.UsualGamma;
        return new Optics(warmUp, points, settle) { ViewingContrast = viewingContrast, Gamma = gamma };
    }

    /// <summary>A position across or down the active area, written in per cent.</summary>
    public static double ReadFraction(Node node)
    {
        var fraction = node.In("%") / 100;
        node.Require(fraction is > 0 and < 1, RecipeRefusals.OutsideActiveArea);
        return fraction;
    }

    private static double ReadGamma(Node node)
    {
        var gamma = node.In("");
        node.Require(gamma is >= MinGamma and <= MaxGamma, PatternRefusals.GammaOutOfRange(MinGamma, MaxGamma));
        return gamma;
    }

    private static bool Differs(Node printed, double computedMm) =>
        Math.Abs(printed.In("mm") / computedMm - 1) > AreaTolerance;
}
