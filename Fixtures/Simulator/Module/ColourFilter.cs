namespace TestStation.Simulator;

/// <summary>One module's white point and primaries, and the colours that they mix to.</summary>
internal sealed class ColourFilter
{
    /// <summary>Between modules, in x and in y.</summary>
    private const double ChromaticitySigma = 0.0015;

    private readonly List<Chromaticity> colours = [];

    /// <param name="typical">White, red, green and blue.</param>
    public ColourFilter(IReadOnlyList<(double X, double Y)> typical, Random random)
    {
        foreach (var colour in typical)
        {
            var x = colour.X + random.Spread(ChromaticitySigma) - 1;
            var y = colour.Y + random.Spread(ChromaticitySigma) - 1;
            colours.Add(new Chromaticity(x, y));
        }
    }

    private Chromaticity White => colours[0];

    private Chromaticity Red => colours[1];

    private Chromaticity Green => colours[2];

    private Chromaticity Blue => colours[3];

    /// <summary>The light of a field whose red, green and blue each let a share of their full light through.</summary>
    public FieldLight Mix(double whiteLuminance, double redShare, double greenShare, double blueShare)
    {
        // Each primary's share of white's X + Y + Z is the white point's barycentric weight in the gamut triangle.
        var gamut = Area(Red, Green, Blue);
        var red = redShare * Area(White, Green, Blue) / gamut;
        var green = greenShare * Area(White, Blue, Red) / gamut;
        var blue = blueShare * Area(White, Red, Green) / gamut;

        var total = red + green + blue;
        var x = red * Red.X + green * Green.X + blue * Blue.X;
        var y = red * Red.Y + green * Green.Y + blue * Blue.Y;
        return new FieldLight(whiteLuminance * y / White.Y, x / total, y / total);
    }

    /// <summary>Twice the signed area of a triangle.</summary>
    private static double Area(Chromaticity a, Chromaticity b, Chromaticity c) =>
        (b.X - a.X) * (c.Y - a.Y) - (c.X - a.X) * (b.Y - a.Y);

    private readonly record struct Chromaticity(double X, double Y);
}
