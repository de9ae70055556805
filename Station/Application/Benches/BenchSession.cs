using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Application;

/// <summary>A bench, real or simulated, that is open and set up for one part.</summary>
/// <param name="simulator">Where the bench is simulated in this process.</param>
internal sealed class BenchSession(Rig rig, SimulatedBench? simulator) : IDisposable
{
    public Rig Rig => rig;

    public SimulatedBench? Simulator => simulator;

    /// <summary>True until a run has been seen through on it: whoever had the bench before may have died in mid-run.</summary>
    public bool MayHaveCutOffRuns { get; set; } = true;

    public void Dispose()
    {
        rig.Bench.Dispose();
        rig.Calibration?.Dispose();
        simulator?.Dispose();
    }
}
