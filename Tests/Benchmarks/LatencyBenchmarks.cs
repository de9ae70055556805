using BenchmarkDotNet.Attributes;
using TestStation.Support;
using TestStation.Vision;

namespace TestStation.Benchmarks;

/// <summary>From the last frame to the verdict, when frames come ten a second as they do in a run.</summary>
public class LatencyBenchmarks : CaptureBenchmark
{
    private static readonly TimeSpan FrameInterval = TimeSpan.FromMilliseconds(100);

    private Task<Verdict> analysis = null!;

    [GlobalSetup]
    public void Photograph() => Photograph(Parts.Bare, megapixels: 20, specks: 10);

    [IterationSetup]
    public void TakeAllButTheLast()
    {
        Frames = new Capture(Capture.Order, 0);
        analysis = Task.Factory.StartNew(Judge, TaskCreationOptions.LongRunning);
        foreach (var pattern in Capture.Order.SkipLast(1))
        {
            Take(pattern);
            Thread.Sleep(FrameInterval);
        }
    }

    [Benchmark]
    public Verdict AfterLastFrame()
    {
        Take(Capture.Order[^1]);
        return analysis.Result;
    }

    private void Take(Pattern pattern) =>
        Frames.Add(pattern, Studio.Develop(Pixels[pattern], Studio.ExposureOf(pattern)));
}
