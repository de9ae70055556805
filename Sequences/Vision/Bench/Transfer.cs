using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Checks that each frame came from the camera whole and new.</summary>
/// <remarks>Where a driver has lost data, its buffer holds zeros or what the frame before left there.</remarks>
internal sealed class Transfer(Capture capture)
{
    // In pixels. An Ethernet packet holds over 700, so no lost one falls between two probes.
    private const int Stride = 601;

    // Noise never gives so many pixels in a row that are all zero, or all as in another frame.
    private const int RunLength = 48;

    // The lens spreads any real edge over several rows, so the first row beyond it has little of the light.
    private const int RowsBeyond = 6;
    private const double LeastShareInFirstRow = 0.5;

    // In steps of the stored values. An edge that is lower may owe its sharpness to rounding.
    private const int LeastEdge = 4;

    // A coarse or saturated frame has no noise to tell a copy by, so its neighbours must differ by this share of full
    // scale. With ten bits or more, any difference is noise. A share of a run's pixels must differ so.
    private const int DetailSteps = 200;
    private const int FineCodes = 1000;
    private const double LeastDetail = 0.4;

    private readonly Dictionary<string, int[]> probesByName = [];

    /// <exception cref="CaptureException">It did not.</exception>
    public void Check(string name)
    {
        if (probesByName.ContainsKey(name))
        {
            return;
        }

        var frame = capture[name];
        if (!FrameChecks.HaveOneFormat(frame, capture[Pattern.White]))
        {
            throw new CaptureException(FrameRefusals.OtherFormat(name));
        }

        var probes = Probe(frame);
        foreach (var (earlier, earlierProbes) in probesByName)
        {
            RefuseCopy(name, probes, earlier, earlierProbes);
        }

        RefuseZeros(name, probes);
        probesByName[name] = probes;
    }

    /// <summary>Two neighbouring pixels at each stride, as one number.</summary>
    [MethodImpl(Numerics.Hot)]
    private static int[] Probe(Frame frame)
    {
        var pixels = frame.All;
        var probes = new int[(pixels.Length - RunLength) / Stride];
        for (var i = 0; i < probes.Length; i++)
        {
            probes[i] = pixels[i * Stride] << 16 | pixels[i * Stride + 1];
        }

        return probes;
    }

    [MethodImpl(Numerics.Hot)]
    private static bool HasDetail(ReadOnlySpan<ushort> run, Frame frame)
    {
        var isFine = frame.Colour is null && frame.CountsPerCode == 1 && frame.FullScale >= FineCodes;
        var least = isFine ? 0 : frame.FullScale / DetailSteps;
        var changes = 0;
        for (var i = 1; i < run.Length; i++)
        {
            changes += Math.Abs(run[i] - run[i - 1]) > least ? 1 : 0;
        }

        return changes > LeastDetail * run.Length;
    }

    /// <param name="step">From one row to the next, up or down.</param>
    [MethodImpl(Numerics.Hot)]
    private static bool EndsSharply(Frame frame, int at, int step)
    {
        var last = at + RowsBeyond * step;
        if (last < 0 || last + RunLength > frame.All.Length)
        {
            return false;
        }

        var first = SumOfRun(frame, at + step);
        if (first < LeastEdge * RunLength * frame.CountsPerCode)
        {
            return false;
        }

        var all = 0.0;
        for (var row = 1; row <= RowsBeyond; row++)
        {
            all += SumOfRun(frame, at + row * step);
        }

        return first > LeastShareInFirstRow * all / RowsBeyond;
    }

    [MethodImpl(Numerics.Inline)]
    private static int SumOfRun(Frame frame, int at)
    {
        var sum = 0;
        foreach (var pixel in frame.All.Slice(at, RunLength))
        {
            sum += pixel;
        }

        return sum;
    }

    [MethodImpl(Numerics.Hot)]
    private void RefuseCopy(string name, int[] probes, string earlier, int[] earlierProbes)
    {
        var frame = capture[name];
        var other = capture[earlier];
        var alike = 0;
        var isAnyCopied = false;
        for (var i = 0; i < probes.Length; i++)
        {
            if (probes[i] != earlierProbes[i])
            {
                continue;
            }

            alike++;
            if (!isAnyCopied)
            {
                var run = frame.All.Slice(i * Stride, RunLength);
                isAnyCopied = run.SequenceEqual(other.All.Slice(i * Stride, RunLength)) && HasDetail(run, frame);
            }
        }

        if (isAnyCopied)
        {
            var isWhole = alike == probes.Length;
            throw new CaptureException(isWhole ? FrameRefusals.Copy(name, earlier) : BenchRefusals.LostData(name));
        }
    }

    [MethodImpl(Numerics.Hot)]
    private void RefuseZeros(string name, int[] probes)
    {
        var frame = capture[name];
        for (var i = 0; i < probes.Length; i++)
        {
            var at = i * Stride;
            if (probes[i] != 0 || frame.All.Slice(at, RunLength).ContainsAnyExcept((ushort)0))
            {
                continue;
            }

            if (EndsSharply(frame, at, frame.Width) || EndsSharply(frame, at, -frame.Width))
            {
                throw new CaptureException(BenchRefusals.LostData(name));
            }
        }
    }
}
