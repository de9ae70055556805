namespace TestStation.Simulator;

/// <summary>One output of a supply, and what the module does to it.</summary>
/// <param name="rail">The rail that it feeds; none for the backlight.</param>
internal sealed class SupplyChannel(SimulatedNest nest, int? rail, double maxVolts, double maxAmps)
{
    private const double ShortOhms = 0.4;

    /// <summary>Protection can be set a little above the highest output, so that it need not trip there.</summary>
    private const double ProtectionHeadroom = 1.1;

    public double MaxVolts { get; } = maxVolts;

    public double MaxAmps => maxAmps;

    public double MaxProtectionVolts => MaxVolts * ProtectionHeadroom;

    public double SetVolts { get; set; }

    public double LimitAmps { get; set; } = 1;

    public double ProtectionVolts { get; set; } = maxVolts * ProtectionHeadroom;

    public bool IsOn { get; set; }

    public bool Tripped { get; set; }

    public bool IsLimiting => IsOn && DemandAmps > LimitAmps;

    public double Volts
    {
        get
        {
            if (!IsOn)
            {
                return 0;
            }

            if (!IsLimiting)
            {
                return SetVolts;
            }

            // LEDs hold their forward voltage; a rail sags as a resistor would.
            return rail is null ? nest.Module.ForwardVolts!.Value : SetVolts * LimitAmps / DemandAmps;
        }
    }

    public double Amps => IsOn ? Math.Min(DemandAmps, LimitAmps) : 0;

    /// <summary>What the load would draw without a current limit.</summary>
    private double DemandAmps
    {
        get
        {
            if (rail is int index)
            {
                return nest.Module.IsShorted(index) ? SetVolts / ShortOhms : nest.Module.AmpsOn(index);
            }

            // Above their forward voltage, LEDs take all that they are given.
            return nest.Module.ForwardVolts < SetVolts ? double.PositiveInfinity : 0;
        }
    }

    /// <summary>Lets a changed setting reach the module.</summary>
    public void Apply()
    {
        if (IsOn && SetVolts > ProtectionVolts)
        {
            Tripped = true;
        }

        if (Tripped)
        {
            IsOn = false;
        }

        if (rail is int index)
        {
            nest.Module.Apply(index, Volts);
        }
        else
        {
            nest.Module.BacklightAmps = Amps;
        }
    }

    public void Reset()
    {
        IsOn = false;
        Tripped = false;
        SetVolts = 0;
        LimitAmps = MaxAmps;
        ProtectionVolts = MaxProtectionVolts;
        Apply();
    }
}
