namespace TestStation.Simulator;

/// <summary>One output of a supply, and what the module does to it.</summary>
/// <param name="rail">The rail that it feeds; none for the backlight.</param>
internal sealed class SupplyChannel(Nest nest, int? rail, double maxVolts, double maxAmps)
{
    private const double ShortOhms = 0.4;

    public double MaxVolts { get; } = maxVolts;

    public double MaxAmps => maxAmps;

    public double SetVolts { get; set; }

    public double LimitAmps { get; set; } = 1;

    public double ProtectionVolts { get; set; } = maxVolts * 1.1;

    public bool IsOn { get; set; }

    public bool Tripped { get; set; }

    public bool IsLimiting => IsOn && Demand > LimitAmps;

    public double Volts =>
        !IsOn ? 0
        : !IsLimiting ? SetVolts
        : rail is null ? nest.Module.ForwardVolts!.Value
        : SetVolts * LimitAmps / Demand;

    public double Amps => IsOn ? Math.Min(Demand, LimitAmps) : 0;

    // Above their forward voltage, LEDs take all that they are given.
    private double Demand =>
        rail is not int index ? (nest.Module.ForwardVolts < SetVolts ? double.PositiveInfinity : 0)
        : nest.Module.IsShorted(index) ? SetVolts / ShortOhms
        : nest.Module.AmpsOn(index);

    /// <summary>Lets a changed setting reach the module.</summary>
    public void Apply()
    {
        Tripped |= IsOn && SetVolts > ProtectionVolts;
        IsOn &= !Tripped;
        if (rail is int index)
        {
            nest.Module.Apply(index, Volts);
        }
        else
        {
            nest.Module.BacklightAmps = Amps;
        }
    }
}
