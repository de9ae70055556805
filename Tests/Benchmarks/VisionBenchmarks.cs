using BenchmarkDotNet.Attributes;
using OpenCvSharp;
using TestStation.Simulator;
using TestStation.Support;
using TestStation.Vision;

namespace TestStation.Benchmarks;

/// <summary>Eight frames of one simulated module, fresh for each run because the analysis repairs hot pixels in place.</summary>
public abstract class CaptureBenchmark
{
    private protected Studio Studio { get; private set; } = null!;

    private protected Dictionary<Pattern, byte[]> Pixels { get; private set; } = null!;

    protected Capture Frames { get; set; } = null!;

    [IterationCleanup]
    public void DropFrames() => Frames.Dispose();

    [GlobalCleanup]
    public void CloseStudio() => Studio.Dispose();

    protected void Photograph(string part, double megapixels, int specks)
    {
        var panel = Parts.Recipe(part).Panel;
        var margin = 2 / panel.PitchMm + 0.04 * Math.Max(panel.Columns, panel.Rows);
        Studio = new Studio(
            Parts.Recipe(part),
            Math.Sqrt(megapixels * 1e6 / (panel.Columns + margin) / (panel.Rows + margin))
        );
        var random = new Random(1);
        Pixels = Studio.Pixels(
            1,
            [
                .. Enumerable
                    .Range(0, specks)
                    .Select(_ => new Flaw(
                        FlawKind.DarkSpot,
                        random.Between(1, panel.WidthMm - 1),
                        random.Between(1, panel.HeightMm - 1),
                        0.17,
                        0.15,
                        0.9
                    )),
            ]
        );
    }

    protected Verdict Judge() =>
        Grader
            .Grade(
                Studio.Recipe.Criteria,
                Studio.Recipe.Panel,
                CaptureInspector.Inspect(Frames, Studio.Recipe, Studio.Calibration).Defects
            )
            .Verdict;
}

/// <summary>Time against pixel count, beside the usual OpenCV chain and beside merely copying the frames.</summary>
public class VisionBenchmarks : CaptureBenchmark
{
    private byte[] copy = [];

    [Params(5, 20, 50)]
    public int Megapixels { get; set; }

    [GlobalSetup]
    public void Photograph()
    {
        // Five megapixels are too few for the 720 × 1280 panel, so one part serves that all three sizes can judge.
        Photograph(Parts.Square, Megapixels, 10);
        copy = [.. Pixels[Pattern.White]];
    }

    [IterationSetup]
    public void TakeFrames() => Frames = Studio.CaptureOf(Pixels);

    [Benchmark(Baseline = true)]
    public Verdict Inspect() => Judge();

    /// <summary>At full size: correct, rectify, smooth, subtract the background, label. It neither sizes nor grades.</summary>
    [Benchmark]
    public int Textbook()
    {
        using Mat flat = new(),
            image = new(),
            smooth = new(),
            background = new(),
            marks = new(),
            labels = new(),
            stats = new(),
            centres = new();
        using var turn = Mat.FromArray(
            new[,]
            {
                { 1, 0.01, 0 },
                { -0.01, 1, 0 },
                { 1e-7, 0, 1 },
            }
        );
        Studio.Calibration.Flat.Pixels.ConvertTo(flat, MatType.CV_32F);
        return Capture
            .Order.Where(pattern => pattern != Pattern.Grid)
            .Sum(pattern =>
            {
                Frames[pattern].Pixels.ConvertTo(smooth, MatType.CV_32F);
                Cv2.Divide(smooth, flat, smooth);
                Cv2.WarpPerspective(smooth, image, turn, smooth.Size());
                Cv2.GaussianBlur(image, smooth, default, 2);
                Cv2.Blur(image, background, new Size(101, 101));
                Cv2.Absdiff(smooth, background, smooth);
                Cv2.Compare(smooth, new Scalar(0.1), marks, CmpTypes.GT);
                return Cv2.ConnectedComponentsWithStats(marks, labels, stats, centres);
            });
    }

    [Benchmark]
    public void Copy()
    {
        foreach (var frame in Pixels.Values)
        {
            frame.CopyTo(copy, 0);
        }
    }
}

/// <summary>Time against the number of defects, on 720 × 1280 at 20 megapixels.</summary>
public class SpeckBenchmarks : CaptureBenchmark
{
    [Params(10, 1000, 10_000)]
    public int Specks { get; set; }

    [GlobalSetup]
    public void Photograph() => Photograph(Parts.Bare, 20, Specks);

    [IterationSetup]
    public void TakeFrames() => Frames = Studio.CaptureOf(Pixels);

    [Benchmark]
    public Verdict Inspect() => Judge();
}

/// <summary>From the last frame to the verdict, when frames come ten a second as they do in a run.</summary>
public class LatencyBenchmarks : CaptureBenchmark
{
    private Task<Verdict> analysis = null!;

    [GlobalSetup]
    public void Photograph() => Photograph(Parts.Bare, 20, 10);

    [IterationSetup]
    public void TakeAllButTheLast()
    {
        Frames = new Capture(Capture.Order, 0);
        analysis = Task.Factory.StartNew(Judge, TaskCreationOptions.LongRunning);
        foreach (var pattern in Capture.Order.SkipLast(1))
        {
            Take(pattern);
            Thread.Sleep(100);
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
