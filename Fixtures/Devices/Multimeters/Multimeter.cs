namespace TestStation.Devices;

/// <summary>A meter in series with one rail.</summary>
public sealed class Multimeter
{
    private readonly Instrument instrument;

    internal Multimeter(Instrument instrument) => this.instrument = instrument;

    /// <summary>A fixed range, because auto-ranging switches shunts under a running module.</summary>
    public Task RangeAsync(double amps, CancellationToken cancel) =>
        instrument.DoAsync("range", cancel, ("amps", amps));

    public Task<double> AmpsAsync(CancellationToken cancel) => instrument.ReadAsync("current", "A", cancel);
}
