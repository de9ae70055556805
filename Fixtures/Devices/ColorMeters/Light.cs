namespace TestStation.Devices;

/// <summary>CIE 1931 chromaticity, and luminance in cd/m². A meter gives no colour for too little light.</summary>
public sealed record Light(double Luminance, double? X, double? Y)
{
    /// <summary>Dimmer than the meter's accuracy is guaranteed for.</summary>
    public bool IsBelowRange { get; init; }
}
