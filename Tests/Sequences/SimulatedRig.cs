using TestStation.Devices;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Station;

namespace TestStation.Sequences.Tests;

internal sealed class SimulatedRig : IDisposable
{
    public SimulatedRig(
        Recipe recipe,
        Fault? fault = null,
        Func<BenchSettings, BenchSettings>? rewire = null,
        BenchModels? models = null
    )
    {
        Simulator = Simulation.Start(recipe, TimeProvider.System, models);
        Simulator.Load(7, fault);
        var settings = Simulator.Settings with { TimeoutMs = fault == Fault.MeterTimeout ? 700 : 5000 };
        Rig = new Rig(
            recipe,
            Benches.Open(rewire?.Invoke(settings) ?? settings, TimeProvider.System),
            new SimulatedOperator(),
            TimeProvider.System
        )
        {
            Calibration = Simulation.CalibrationOf(Simulator, TimeProvider.System),
        };
    }

    public SimulatedBench Simulator { get; }

    public Rig Rig { get; private set; }

    public void Rewire(Func<BenchSettings, BenchSettings> change)
    {
        Rig.Bench.Dispose();
        Rig = Rig with { Bench = Benches.Open(change(Rig.Bench.Settings), TimeProvider.System) };
    }

    public async Task<RunResult> TestAsync(
        Func<Rig, Rig>? change = null,
        RunListener? listener = null,
        CancellationToken abort = default
    )
    {
        var result = await (change?.Invoke(Rig) ?? Rig).TestAsync(listener ?? new RunListener(), abort);
        Assert.That(Simulator.AnyOutputOn, Is.False, "an output was left on");
        return result;
    }

    public void Dispose()
    {
        Rig.Bench.Dispose();
        Rig.Calibration!.Dispose();
        Simulator.Dispose();
    }
}
