namespace TestStation.Simulator;

/// <summary>One output of a supply, and what the module does to it.</summary>
internal sealed class SupplyChannel(Nest nest, int rail, double maxVolts, double maxAmps)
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

    public double Volts => !IsOn ? 0 : IsLimiting ? SetVolts * LimitAmps / Demand : SetVolts;

    public double Amps => IsOn ? Math.Min(Demand, LimitAmps) : 0;

    private double Demand => nest.Module.IsShorted(rail) ? SetVolts / ShortOhms : nest.Module.AmpsOn(rail);

    /// <summary>Lets a changed setting reach the module.</summary>
    public void Apply()
    {
        Tripped |= IsOn && SetVolts > ProtectionVolts;
        IsOn &= !Tripped;
        nest.Module.Apply(rail, Volts);
    }
}
