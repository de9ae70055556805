namespace TestStation.Devices;

/// <summary>A meter aimed at the centre of the module.</summary>
/// <remarks>None of them speaks SCPI, so the settings name the model.</remarks>
public abstract class ColorMeter(ScpiSession session)
{
    /// <summary>A reading of black, or a zero calibration, takes many seconds.</summary>
    private protected static readonly TimeSpan MeasuringTimeout = TimeSpan.FromSeconds(30);

    /// <summary>The link to the meter, which the bench owns.</summary>
    protected ScpiSession Session => session;

    /// <summary>Puts it in the mode that the readings assume, whatever its last user left.</summary>
    public abstract Task PrepareAsync(CancellationToken cancel);

    public abstract Task<Light> MeasureAsync(CancellationToken cancel);
}
