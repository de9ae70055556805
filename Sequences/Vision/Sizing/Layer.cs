using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>One pattern at both scales: the frame, and its map of cells.</summary>
/// <param name="Offset">The frame's counts without any light.</param>
/// <param name="Flat">The camera's gain at each cell, which the map was divided by; none without a calibration.</param>
internal sealed record Layer(Frame Frame, ContrastMap Map, float Offset, Plane? Flat)
{
    /// <summary>The counts above the offset that a sound panel would give here, averaged over a cell.</summary>
    [MethodImpl(Numerics.Inline)]
    public float LevelAt(float u, float v) => Map.Background.At(u, v) * GainAt(u, v);

    /// <summary>The counts that make a contrast of one.</summary>
    [MethodImpl(Numerics.Inline)]
    public float UnitAt(float u, float v) =>
        MathF.Max(1, Map.Reference.Background.At(u, v) * Map.Reference.Scale * GainAt(u, v));

    [MethodImpl(Numerics.Inline)]
    private float GainAt(float u, float v) => Flat is null ? 1 : Flat.At(u - 0.5f, v - 0.5f);
}
