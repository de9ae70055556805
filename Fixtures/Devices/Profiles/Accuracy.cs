namespace TestStation.Devices;

/// <summary>As datasheets give it: ±(percent of the value + amps).</summary>
public sealed record Accuracy(double Percent = 0, double Amps = 0)
{
    public double At(double amps) => Percent / 100 * Math.Abs(amps) + Amps;
}
