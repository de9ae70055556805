using TestStation.Devices;
using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Sequences.Tests;

/// <summary>A calibrated rig on a simulated bench, with a module in the nest.</summary>
internal sealed class SimulatedRig : IDisposable
{
    private const int ModuleSeed = 7;

    // Long, for a busy machine, except where a test has to sit the time-out through.
    private const int UsualTimeoutMs = 5000;
    private const int ShortTimeoutMs = 700;

    /// <param name="rewire">Changes the settings that the simulated bench gives for itself.</param>
    public SimulatedRig(
        Recipe recipe,
        Fault? fault = null,
        Func<BenchSettings, BenchSettings>? rewire = null,
        BenchModels? models = null
    )
    {
        var time = TimeProvider.System;
        Simulator = Simulation.Start(recipe, time, models);
        Simulator.Load(ModuleSeed, fault);

        var timeoutMs = fault == Fault.MeterTimeout ? ShortTimeoutMs : UsualTimeoutMs;
        var settings = Simulator.Settings with { TimeoutMs = timeoutMs };
        var bench = Benches.Open(rewire?.Invoke(settings) ?? settings, time);
        Rig = new Rig(recipe, bench, new SimulatedOperator(), time)
        {
            Calibration = Simulation.CalibrationOf(Simulator, time),
        };
    }

    public SimulatedBench Simulator { get; }

    public Rig Rig { get; private set; }

    public void Rewire(Func<BenchSettings, BenchSettings> change)
    {
        Rig.Bench.Dispose();
        Rig = Rig with { Bench = Benches.Open(change(Rig.Bench.Settings), TimeProvider.System) };
    }

    /// <summary>Runs the sequence, and asserts that it has left every output off.</summary>
    /// <param name="change">Changes the rig for this run only.</param>
    public async Task<RunResult> TestAsync(
        Func<Rig, Rig>? change = null,
        RunListener? listener = null,
        CancellationToken abort = default
    )
    {
        var rig = change?.Invoke(Rig) ?? Rig;
        var result = await rig.TestAsync(listener ?? new RunListener(), abort);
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
