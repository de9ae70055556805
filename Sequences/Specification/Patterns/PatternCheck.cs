namespace TestStation.Specification;

/// <summary>What is looked for in the frame of a pattern.</summary>
public enum PatternCheck
{
    /// <summary>Spots, dots, lines and mura, on a plain field.</summary>
    Defects,

    /// <summary>A picture that is mirrored, shifted or rolled.</summary>
    Position,

    /// <summary>A data bit that is stuck, or bridged to another.</summary>
    Bits,

    /// <summary>How the light rises with the level.</summary>
    Gamma,

    /// <summary>A box that changes the mid gray in its rows or columns.</summary>
    Crosstalk,
}
