namespace TestStation.Simulator;

public enum FlawKind
{
    DarkSpot,
    BrightSpot,
    DimSpot,
    Fibre,
    DarkDot,
    BrightDot,
    Dust,
    Mura,
    DeadColumn,
    DeadRow,

    /// <summary>Grease on the glass, which shines under the side light and can be wiped off.</summary>
    Smudge,
}
