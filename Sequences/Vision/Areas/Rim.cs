namespace TestStation.Vision;

/// <summary>The shadow that a module's frame casts all along the edge of a good panel.</summary>
internal static class Rim
{
    // In blocks, of about 0.4 mm.
    private const int Depth = 2;

    // A rim that is darker than this share of the field beside it is no mere shadow.
    private const float Darkest = 0.9f;

    /// <summary>Takes out what each edge has all along it, and leaves what it has only in places.</summary>
    public static void Brighten(Plane levels)
    {
        foreach (var axis in (ReadOnlySpan<Axis>)[new(levels, isRow: true), new(levels, isRow: false)])
        {
            for (var line = 0; line < Depth && axis.Lines > 4 * Depth; line++)
            {
                Brighten(axis, line, inside: Depth);
                Brighten(axis, axis.Lines - 1 - line, inside: axis.Lines - 1 - Depth);
            }
        }
    }

    private static void Brighten(Axis axis, int line, int inside)
    {
        // The backlight's own fall-off goes on to the edge, and stays.
        var further = inside + (inside - line);
        var shares = new float[axis.Length];
        for (var along = 0; along < shares.Length; along++)
        {
            shares[along] =
                axis[line, along] / MathF.Max(2 * axis[inside, along] - axis[further, along], float.Epsilon);
        }

        var shadow = Math.Clamp(Numerics.Quantile(shares, 0.5), Darkest, 1);
        for (var along = 0; along < shares.Length; along++)
        {
            axis[line, along] /= shadow;
        }
    }
}
