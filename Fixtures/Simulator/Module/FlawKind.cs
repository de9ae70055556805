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
}
