using TestStation.Simulator;

namespace TestStation.Station.Tests;

/// <summary>A simulated touch module that goes through every step in little time.</summary>
internal static class QuickModule
{
    public static Recipe Recipe { get; } = Parts.SmallTouch("optics: { settle: 1 ms }");

    public static TestRequest Request(string serial, Fault? fault = null)
    {
        var module = new ModuleToSimulate(fault, Seed: 1);
        return StationUnderTest.Request(Recipe, serial) with { Simulated = module };
    }

    public static SimulatedBench BenchIn(StationUnderTest station) => station.Nest.Bench.OpenFor(Recipe).Simulator!;
}
