namespace TestStation.Specification;

/// <summary>The order matters: <see cref="DefectKinds"/> tells the families apart by it.</summary>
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

public static class DefectKinds
{
    public static string Words(this DefectKind kind) => kind.Name().Replace('-', ' ');

    /// <summary>The kind as a word in a message.</summary>
    public static Message Noun(this DefectKind kind) => Message.Term(kind.Words());

    public static bool IsFunctional(this DefectKind kind) =>
        kind is DefectKind.MissingLine or DefectKind.NoDisplay or DefectKind.AbnormalDisplay;

    public static bool IsEnteredByPerson(this DefectKind kind) => kind > DefectKind.Dust;

    public static bool IsChip(this DefectKind kind) => kind >= DefectKind.EdgeChip;

    public static bool IsDot(this DefectKind kind) => kind is DefectKind.BrightDot or DefectKind.DarkDot;

    /// <summary>Long and thin, so that its table goes by width.</summary>
    internal static bool IsLinear(this DefectKind kind) => kind is DefectKind.Line or DefectKind.CoverScratch;

    internal static Message PluralNoun(this DefectKind kind)
    {
        var ending = kind == DefectKind.CoverScratch ? "es" : "s";
        return Message.Term(kind.Words() + ending);
    }

    /// <summary>The kind as the first word of a sentence.</summary>
    internal static Message CapitalNoun(this DefectKind kind)
    {
        var words = kind.Words();
        return Message.Term(char.ToUpperInvariant(words[0]) + words[1..]);
    }
}
