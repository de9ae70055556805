namespace TestStation.Documents;

/// <summary>A chart's frame: two linear axes, and marks placed in their units.</summary>
internal sealed record Plot(double Left, double Right, double Bottom, double Top, int Width = 480, int Height = 220)
{
    private const int Gutter = 56,
        Foot = 36,
        Head = 16,
        Margin = 36;

    /// <summary>From the least to the greatest, with a little room, and never of no width.</summary>
    public static (double From, double To) Span(IEnumerable<double?> values)
    {
        var known = values.OfType<double>().ToList();
        var (least, most) = (known.Min(), known.Max());
        var room = most > least ? 0.08 * (most - least) : 0.05 * Math.Abs(most) + 0.01;
        return (least - room, most + room);
    }

    public double X(double x) => Math.Round(Gutter + (Width - Gutter - Margin) * (x - Left) / (Right - Left), 1);

    public double Y(double y) => Math.Round(Height - Foot - (Height - Foot - Head) * (y - Bottom) / (Top - Bottom), 1);

    /// <param name="countsX">Whether that axis has only whole numbers.</param>
    public Html Draw(
        string caption,
        string xTitle,
        string yTitle,
        Html marks,
        bool countsX = false,
        bool countsY = false
    ) =>
        H(
            $"""
            <figure class="plot"><figcaption>{caption}</figcaption><svg role="img" aria-label="{caption}" viewBox="0 0 {Width} {Height}">
            {Each(Ticks(Bottom, Top, countsY), y =>
                H(
                    $"""<path class="grid" d="M{X(Left)} {Y(y)}H{X(Right)}"/><text x="{Gutter - 5}" y="{Y(y) + 4}" text-anchor="end">{y:0.######}</text>"""
                )
            )}
            {Each(Ticks(Left, Right, countsX), x =>
                H(
                    $"""<path class="axis" d="M{X(x)} {Y(Bottom)}v4"/><text x="{X(x)}" y="{Y(Bottom) + 16}" text-anchor="middle">{x:0.######}</text>"""
                )
            )}
            <path class="axis" d="M{X(Left)} {Y(Top)}V{Y(Bottom)}H{X(Right)}"/><text x="{X(
                (Left + Right) / 2
            )}" y="{Height - 4}" text-anchor="middle">{T(xTitle)}</text>
            <text transform="translate(11 {Y((Bottom + Top) / 2)}) rotate(-90)" text-anchor="middle">{T(
                yTitle
            )}</text>{marks}</svg></figure>
            """
        );

    public Html Line(IEnumerable<(double X, double Y)> points, string style = "line") =>
        H(
            $"""<polyline class="{style}" points="{string.Join(' ', points.Select(point => $"{X(point.X)},{Y(point.Y)}"))}"/>"""
        );

    public Html Dot(double x, double y, string title, bool flagged = false) =>
        H(
            $"""<circle class="{(flagged ? "flagged" : "dot")}" cx="{X(x)}" cy="{Y(y)}" r="{(flagged ? 4.5 : 2.5)}"><title>{title}</title></circle>"""
        );

    public Html Box(double x0, double x1, double y0, double y1, string style) =>
        H(
            $"""<rect class="{style}" x="{X(x0)}" y="{Y(y1)}" width="{X(x1) - X(x0):0.#}" height="{Y(y0) - Y(y1):0.#}"/>"""
        );

    public Html Label(double x, double y, string text, int right = 4) =>
        H($"""<text x="{X(x) + right}" y="{Y(y) + 4}">{T(text)}</text>""");

    public Html Upright(double? at, string text) =>
        at is double x
            ? H(
                $"""<path class="limit" d="M{X(x)} {Y(Bottom)}V{Y(Top)}"/><text x="{X(x)}" y="{Y(Top) - 4}" text-anchor="middle">{text}</text>"""
            )
            : default;

    private static IEnumerable<double> Ticks(double from, double to, bool whole)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10((to - from) / 6)));
        var step = Math.Max(
            whole ? 1 : 0,
            decade
                * ((to - from) / 6 / decade) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                }
        );
        return Enumerable
            .Range(0, 8)
            .Select(i => (Math.Ceiling(from / step) + i) * step + 0.0)
            .Where(tick => tick <= to + step / 1e6);
    }
}
