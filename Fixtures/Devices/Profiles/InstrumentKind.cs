namespace TestStation.Devices;

/// <summary>What a profile is for, which decides the operations that it must and may have.</summary>
public enum InstrumentKind
{
    Supply,
    Multimeter,
    Source,
    Panel,
    Camera,
}
