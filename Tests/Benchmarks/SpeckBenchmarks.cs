using BenchmarkDotNet.Attributes;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>Time against the number of defects, on 720 × 1280 at 20 megapixels.</summary>
public class SpeckBenchmarks : CaptureBenchmark
{
    [Params(10, 1000, 10_000)]
    public int Specks { get; set; }

    [GlobalSetup]
    public void Photograph() => Photograph(Parts.Bare, megapixels: 20, Specks);

    [IterationSetup]
    public void TakeFrames() => Frames = Studio.CaptureOf(Pixels);

    [Benchmark]
    public Verdict Inspect() => Judge();
}
