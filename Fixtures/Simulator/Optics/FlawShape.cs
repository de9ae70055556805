namespace TestStation.Simulator;

/// <summary>The outline of a flaw on the glass.</summary>
internal sealed class FlawShape
{
    /// <summary>
    /// A fibre bends along a parabola, whose middle lies a quarter of this share of its length off its chord.
    /// </summary>
    private const double FibreBend = 0.15;

    // How far a flaw reaches from its centre, in lengths. One without an edge takes a long way to fade.
    private const double SharpReach = 0.55;
    private const double FadingReach = 1.5;

    private readonly double pitchMm;
    private readonly double sin;
    private readonly double cos;

    public FlawShape(Flaw flaw, double pitchMm)
    {
        Flaw = flaw;
        this.pitchMm = pitchMm;
        (sin, cos) = Math.SinCos(flaw.AngleRadians);
    }

    public Flaw Flaw { get; }

    /// <summary>How far from its centre it has to be drawn, in the panel's pixels; at least one.</summary>
    public double Reach
    {
        get
        {
            var lengths = Flaw.Kind == FlawKind.DimSpot ? FadingReach : SharpReach;
            return Math.Max(Flaw.LengthMm * lengths, pitchMm) / pitchMm;
        }
    }

    /// <summary>How much of a point the flaw covers, from 0 to 1.</summary>
    public double CoverAt(double xMm, double yMm)
    {
        var dx = xMm - Flaw.XMm;
        var dy = yMm - Flaw.YMm;
        var along = dx * cos + dy * sin;
        var across = dy * cos - dx * sin;
        return Flaw.Kind switch
        {
            FlawKind.DarkDot or FlawKind.BrightDot => IsInSameSubPixel(xMm, yMm) ? 1 : 0,
            FlawKind.Fibre => FibreCover(along, across),
            // Its outline is where it has half its strength.
            FlawKind.DimSpot or FlawKind.Mura or FlawKind.Smudge => Math.Pow(0.5, RadiusSquared(along, across)),
            _ => RadiusSquared(along, across) < 1 ? 1 : 0,
        };
    }

    private bool IsInSameSubPixel(double xMm, double yMm) =>
        StripeOf(xMm) == StripeOf(Flaw.XMm) && RowOf(yMm) == RowOf(Flaw.YMm);

    private int StripeOf(double xMm) => (int)(xMm * PixelLayout.Stripes / pitchMm);

    private int RowOf(double yMm) => (int)(yMm / pitchMm);

    /// <summary>1 on the ellipse of the flaw's length and width.</summary>
    private double RadiusSquared(double along, double across)
    {
        var lengthwise = along * along / (Flaw.LengthMm * Flaw.LengthMm);
        var crosswise = across * across / (Flaw.WidthMm * Flaw.WidthMm);
        return 4 * (lengthwise + crosswise);
    }

    private double FibreCover(double along, double across)
    {
        var length = Flaw.LengthMm;
        var isBetweenEnds = Math.Abs(along) < length / 2;
        if (!isBetweenEnds)
        {
            return 0;
        }

        // Taking off the mean of along² keeps the bent fibre centred on the flaw's place.
        var middleLine = FibreBend / length * (along * along - length * length / 12);
        var insideMm = Flaw.WidthMm / 2 - Math.Abs(across - middleLine);

        // Its edge fades over one step, so that its width is not rounded to whole steps.
        return Math.Clamp(insideMm * PixelLayout.Steps / pitchMm + 0.5, 0, 1);
    }
}
