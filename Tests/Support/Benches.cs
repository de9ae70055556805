using TestStation.Devices;
using TestStation.Sequencer;

namespace TestStation.Support;

internal static class Benches
{
    /// <summary>With the built-in drivers alone.</summary>
    public static Bench Open(BenchSettings settings, TimeProvider time) => new Registry().OpenBench(settings, time);
}
