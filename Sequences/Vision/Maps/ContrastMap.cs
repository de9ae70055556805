using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>One pattern, cell by cell, as its departure from its own background.</summary>
internal sealed class ContrastMap
{
    // At six sigma, chance marks one cell in a thousand million.
    private const float Sigmas = 6;

    // A spot of 0.1 mm², about the largest that tables allow, is just noticeable at 5 % (SEMI D31).
    private const float LeastOnLit = 0.05f;

    // One colour is about a third of white's light, so it must change three times as much to matter.
    private const float LeastOnColour = 3 * LeastOnLit;

    // On black, as a share of white: several times the black level of any of these panels.
    private const float LeastOnBlack = 0.006f,
        LeastUnderSideLight = 0.03f;

    /// <param name="cells">Turned into the contrast, in place.</param>
    /// <param name="white">For a dark pattern, what its contrast is relative to; scaled to this pattern's exposure.</param>
    public ContrastMap(Pattern pattern, Plane cells, double cellMm, (Background Background, float Scale)? white = null)
    {
        (Pattern, Contrast) = (pattern, cells);
        Background = new Background(cells, cellMm, white is { } lit ? 0.1f * lit.Background.Level * lit.Scale : 0);
        Reference = white ?? (Background, 1);
        var (below, unit) = (new float[cells.Width], new float[cells.Width]);
        for (var y = 0; y < cells.Height; y++)
        {
            Background.Fill(below, y, 1, float.MinValue);
            Reference.Background.Fill(
                unit,
                y,
                Reference.Scale,
                MathF.Max(1, 0.02f * Reference.Background.Level * Reference.Scale)
            );
            Rows.Contrast(cells.Row(y), below, unit);
        }
        Noise = Numerics.RobustSigma(cells.Scatter());
        Least =
            Stripes.Colours.Contains(pattern) ? LeastOnColour
            : white is null ? LeastOnLit
            : pattern == Pattern.Dust ? LeastUnderSideLight
            : LeastOnBlack;
    }

    public Pattern Pattern { get; }

    public Plane Contrast { get; private set; }

    public Background Background { get; }

    public (Background Background, float Scale) Reference { get; }

    /// <summary>Measured on this map, so it takes in what is left of moiré and compression too.</summary>
    public float Noise { get; }

    /// <summary>The faintest contrast that matters, however clean the map.</summary>
    public float Least { get; }

    public float Threshold => MathF.Max(Least, Sigmas * Noise);

    public bool IsDarkField => Reference.Background != Background;

    /// <summary>The same map without what is only a cell or two across.</summary>
    public ContrastMap Despeckled()
    {
        var copy = (ContrastMap)MemberwiseClone();
        using OpenCvSharp.Mat source = Contrast.ToMat(),
            median = source.MedianBlur(3);
        copy.Contrast = Plane.From(median);
        return copy;
    }

    /// <param name="sign">-1 for dark defects and 1 for bright ones.</param>
    public void Mark(byte[] marks, int sign)
    {
        Rows.Mark(marks, Contrast.Values, sign, Threshold);
        if (Threshold > Least)
        {
            // Noise hides faint spots cell by cell; over a few cells it averages out.
            var smoothed = Contrast.Smoothed(1.2);
            Rows.Mark(
                marks,
                smoothed.Values,
                sign,
                MathF.Max(Least, (Sigmas + 1) * Numerics.RobustSigma(smoothed.Scatter()))
            );
        }
    }

    [MethodImpl(Numerics.Hot)]
    public float PeakOver(Blob blob, int sign)
    {
        var peak = 0f;
        foreach (var cell in blob.Cells)
        {
            peak = MathF.Max(peak, sign * Contrast.Values[cell]);
        }
        return peak;
    }
}
