namespace TestStation.Documents;

/// <summary>White across the active area, with the measuring points on it.</summary>
internal static class LuminanceChart
{
    // A fixed scale, so that an even panel looks even and two reports can be compared.
    private const double Dimmest = 0.75,
        Brightest = 1.05;

    public static Html Draw(LuminanceMap map, Recipe recipe)
    {
        var (width, height, at) = (recipe.Panel.WidthMm, recipe.Panel.HeightMm, recipe.Optics.Points);
        var (cellX, cellY, unit) = (width / map.Columns, height / map.Rows, Math.Max(width, height) / 100);
        var cells = map
            .Values.Index()
            .GroupBy(
                cell => Colour(cell.Item),
                cell => $"M{cell.Index % map.Columns} {cell.Index / map.Columns}h1v1h-1z"
            );
        return H(
            $"""
            <figure class="map luminance">
            <svg role="img" aria-label="{T($"Luminance map; uniformity {map.UniformityPercent:0.0} %")}" viewBox="0 0 {width} {height}" font-size="{4.2 * unit:0.###}">
            <g shape-rendering="crispEdges" transform="scale({cellX:0.#####} {cellY:0.#####})">{Each(cells, same => H($"""<path fill="{same.Key}" d="{string.Concat(same)}"/>"""))}</g>
            {Each(map.Points.Index(), point => H($"""
                <g class="point" transform="translate({at[point.Index % at.Count] * width:0.###} {at[point.Index / at.Count] * height:0.###})">
                <rect x="{-7 * unit:0.###}" y="{-3.2 * unit:0.###}" width="{14 * unit:0.###}" height="{6.4 * unit:0.###}" rx="{unit:0.###}"/>
                <text y="{1.5 * unit:0.###}" text-anchor="middle">{(map.CentreLuminance is double centre ? $"{centre * point.Item:0}" : $"{100 * point.Item:0} %")}</text></g>
                """))}
            </svg>
            <figcaption>{T($"White at the measuring points, in {(map.CentreLuminance is null ? T("per cent of the centre") : "cd/m²")}.")}
            <span class="legend">{Each([0.75, 0.85, 0.95, 1.05], share => H($"""<span><i style="background:{Colour(share)}"></i>{100 * share:0} %</span>"""))} {T("of the centre")}</span>
            </figcaption></figure>
            """
        );
    }

    private static string Colour(double share)
    {
        var t = Math.Round(30 * Math.Clamp((share - Dimmest) / (Brightest - Dimmest), 0, 1)) / 30;
        return $"#{(int)double.Lerp(30, 255, t):x2}{(int)double.Lerp(58, 244, t):x2}{(int)double.Lerp(110, 190, t * t):x2}";
    }
}
