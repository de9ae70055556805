namespace TestStation.Simulator;

/// <summary>An upright ellipse with a flat middle and no edge. Its size is where it has half its strength.</summary>
internal readonly record struct SoftPatch(double X, double Y, double Width, double Height)
{
    /// <summary>Twice as far out as its outline, nothing is left of it.</summary>
    private const double FadedRadiusSquared = 4;

    /// <summary>From 0 to 1, in the middle of a pixel.</summary>
    public double CoverOf(int column, int row) => CoverAt(column + 0.5, row + 0.5);

    /// <summary>From 0 to 1.</summary>
    public double CoverAt(double x, double y)
    {
        var across = 2 * (x - X) / Width;
        var down = 2 * (y - Y) / Height;
        var radiusSquared = across * across + down * down;
        return radiusSquared < FadedRadiusSquared ? Math.Pow(0.5, radiusSquared * radiusSquared) : 0;
    }
}
