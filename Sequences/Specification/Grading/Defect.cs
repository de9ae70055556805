namespace TestStation.Specification;

public enum DefectKind
{
    // Seen by the camera
    Spot,
    DimSpot,
    Line,
    BrightDot,
    DarkDot,
    Mura,
    MissingLine,
    NoDisplay,
    AbnormalDisplay,
    Dust,

    // Entered by a person
    PolarizerSpot,
    PolarizerBubble,
    CoverSpot,
    CoverScratch,
    CoverPinhole,
    BondingBubble,
    Crack,
    EdgeChip,
    CornerChip,
    CoverEdgeChip,
    CoverCornerChip,
}

public enum Channel
{
    Red,
    Green,
    Blue,
}

public enum Pattern
{
    White,
    Black,
    Gray,
    Red,
    Green,
    Blue,
    Grid,
    Dust,
}

public sealed record SubPixel(int Column, int Row, Channel Channel);

/// <summary>How far each measured figure may be off, either way. Zero means exact.</summary>
public readonly record struct Uncertainty(double LengthMm = 0, double WidthMm = 0, double Semu = 0);

/// <summary>One physical defect, by its centre and its size along its own axes.</summary>
public sealed partial record Defect(DefectKind Kind, double XMm, double YMm, double LengthMm, double WidthMm)
{
    /// <summary>Φ. Rounded, so that a size typed as a band's edge lies exactly on it.</summary>
    public double DiameterMm => Math.Round((LengthMm + WidthMm) / 2, 9);

    public Uncertainty Uncertainty { get; init; }

    /// <summary>Another kind that the evidence would fit as well.</summary>
    public DefectKind? OrKind { get; init; }

    public SubPixel? SubPixel { get; init; }

    public double? Semu { get; init; }

    /// <summary>Of a chip, through the glass.</summary>
    public double? DepthMm { get; init; }

    /// <summary>Direction of the long axis, clockwise from the x axis.</summary>
    public double AngleDegrees { get; init; }

    /// <summary>The pattern on which the camera measured it; none if a person entered it.</summary>
    public Pattern? SeenOn { get; init; }

    /// <summary>What the camera saw, beyond the kind and the size.</summary>
    public Message? Detail { get; init; }

    /// <summary>A reviewer found it to be no defect.</summary>
    public bool Dismissed { get; init; }

    public IReadOnlyList<Crop> Crops { get; init; } = [];
}

/// <summary>A square picture centred on a defect.</summary>
public sealed record Crop(Pattern Pattern, byte[] Png, double SideMm);

public static class DefectKinds
{
    public static string Words(this DefectKind kind) => kind.Name().Replace('-', ' ');

    /// <summary>The kind as a word in a message.</summary>
    public static Message Noun(this DefectKind kind) => Message.Term(kind.Words());

    internal static string Plural(this DefectKind kind) =>
        kind.Words() + (kind == DefectKind.CoverScratch ? "es" : "s");

    public static bool IsFunctional(this DefectKind kind) =>
        kind is DefectKind.MissingLine or DefectKind.NoDisplay or DefectKind.AbnormalDisplay;

    public static bool IsEnteredByPerson(this DefectKind kind) => kind > DefectKind.Dust;

    public static bool IsChip(this DefectKind kind) => kind >= DefectKind.EdgeChip;

    public static bool IsDot(this DefectKind kind) => kind is DefectKind.BrightDot or DefectKind.DarkDot;
}
