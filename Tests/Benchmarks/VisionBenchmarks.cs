using BenchmarkDotNet.Attributes;
using OpenCvSharp;
using TestStation.Support;
using TestStation.Vision;

namespace TestStation.Benchmarks;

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
        Photograph(Parts.Square, Megapixels, specks: 10);
        copy = [.. Pixels[Pattern.White]];
    }

    [IterationSetup]
    public void TakeFrames() => Frames = Studio.CaptureOf(Pixels);

    [Benchmark(Baseline = true)]
    public Verdict Inspect() => Judge();

    /// <summary>
    /// At full size: correct, rectify, smooth, subtract the background, label. It neither sizes nor grades.
    /// </summary>
    [Benchmark]
    public int Textbook()
    {
        using var flat = new Mat();
        using var image = new Mat();
        using var smooth = new Mat();
        using var background = new Mat();
        using var marks = new Mat();
        using var labels = new Mat();
        using var stats = new Mat();
        using var centres = new Mat();

        // A slight turn and keystone, as a camera over a nest has.
        using var turn = Mat.FromArray(
            new[,]
            {
                { 1, 0.01, 0 },
                { -0.01, 1, 0 },
                { 1e-7, 0, 1 },
            }
        );
        Studio.Calibration.Flat.Pixels.ConvertTo(flat, MatType.CV_32F);

        var components = 0;
        foreach (var pattern in Capture.Order.Where(pattern => pattern != Pattern.Grid))
        {
            Frames[pattern].Pixels.ConvertTo(smooth, MatType.CV_32F);
            Cv2.Divide(smooth, flat, smooth);
            Cv2.WarpPerspective(smooth, image, turn, smooth.Size());
            Cv2.GaussianBlur(image, smooth, ksize: default, sigmaX: 2);
            Cv2.Blur(image, background, new Size(101, 101));
            Cv2.Absdiff(smooth, background, smooth);
            Cv2.Compare(smooth, new Scalar(0.1), marks, CmpTypes.GT);
            components += Cv2.ConnectedComponentsWithStats(marks, labels, stats, centres);
        }

        return components;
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
