using System.Numerics;

namespace TestStation.Vision;

/// <summary>Which stripes each frame lights. Even a mono camera tells red from blue this way, by where the light lies within a pixel.</summary>
internal sealed class Stripes
{
    public static readonly Pattern[] Colours = [Pattern.Red, Pattern.Green, Pattern.Blue];

    private const double LeastWeight = 0.04;
    private readonly Capture capture;
    private readonly PanelMap map;
    private readonly float offset;
    private readonly (double U, double V)[] places;
    private readonly Complex[] reference;
    private readonly Complex[] phasors = new Complex[3];
    private readonly bool[] lit;

    public Stripes(Capture capture, PanelMap map, float offset)
    {
        (this.capture, this.map, this.offset, places) = (capture, map, offset, Lattice.Places(map, 3));
        var white = Numerics.Median(Probe(Pattern.White).Select(probe => probe.Level));
        var probes = Array.ConvertAll(Colours, Probe);
        lit = Array.ConvertAll(probes, colour =>
            Numerics.Median(colour.Select(probe => probe.Level)) > FieldChecks.Dark * white
        );
        var depths = probes
            .Select((colour, c) => lit[c] ? Numerics.Median(colour.Select(probe => probe.Across.Magnitude)) : 0)
            .ToArray();
        Depth = depths.Max();
        reference = Array.ConvertAll(probes[Array.IndexOf(depths, Depth)], probe =>
            Complex.FromPolarCoordinates(1, -probe.Across.Phase)
        );
        for (var c = 0; c < 3; c++)
        {
            phasors[c] = lit[c] ? Relative(probes[c]) : 0;
        }
    }

    /// <summary>Of the most clearly striped frame.</summary>
    public double Depth { get; }

    public bool AnyLit => lit.Contains(true);

    /// <summary>Blue lies left of green and red right of it.</summary>
    public bool Reversed => (phasors[0] * Complex.Conjugate(phasors[1])).Phase > 0;

    /// <summary>Checks that the three colour frames light three different stripes, and gives each one's share of white.</summary>
    public double[] Check()
    {
        var dark = Enumerable.Range(0, 3).Where(c => !lit[c]).ToList();
        if (dark is [var dead])
        {
            // The three stripes' phasors sum to nothing, which tells where the dark one would be.
            phasors[dead] = -(phasors[0] + phasors[1] + phasors[2]);
            if (SharesOf(Pattern.White)[dead] < LeastWeight)
            {
                throw new GrossFaultException(DefectKind.AbnormalDisplay, DefectDetails.ColourMissing(Colours[dead]));
            }
        }
        for (var c = 0; c < 3; c++)
        {
            var next = (c + 1) % 3;
            if (!IsPure(c))
            {
                throw FrameChecks.WrongPattern(Colours[c]);
            }
            if (IsPure(next) && Math.Abs((phasors[c] * Complex.Conjugate(phasors[next])).Phase) < Math.Tau / 6)
            {
                throw new CaptureException(FrameRefusals.SamePattern(Colours[c], Colours[next]));
            }
        }
        return CheckNeutral(Pattern.White);
    }

    public double[] CheckNeutral(Pattern pattern) =>
        SharesOf(pattern) is var shares && shares.Min() >= LeastWeight
            ? shares
            : throw FrameChecks.WrongPattern(pattern);

    /// <summary>Side light does not pass through the colour filter, so it shows no stripes.</summary>
    public void CheckUnlit(Pattern pattern)
    {
        if (
            Relative(Probe(pattern)).Magnitude > 0.5 * Depth
            && Numerics.Median(Probe(pattern).Select(probe => probe.Level)) > 0.05 * capture[pattern].FullScale
        )
        {
            throw FrameChecks.WrongPattern(pattern);
        }
    }

    // A colour camera is asked for the hue, because JPEG keeps little of the red and blue stripes' depth.
    private bool IsPure(int colour) =>
        lit[colour]
        && (
            capture[Colours[colour]].Colour is { } means
                ? means.Max() - offset / 3 > 0.5 * (means.Sum() - offset)
                : phasors[colour].Magnitude >= 0.55 * Depth
        );

    private double[] SharesOf(Pattern pattern)
    {
        var mixed = Relative(Probe(pattern));
        return Array.ConvertAll(phasors, pure =>
            (1 + 2 * (mixed * Complex.FromPolarCoordinates(1 / Depth, -pure.Phase)).Real) / 3
        );
    }

    private (Complex Across, Complex Down, double Level)[] Probe(Pattern pattern) =>
        Array.ConvertAll(places, place => Lattice.Probe(map, place.U, place.V, capture[pattern], offset));

    private Complex Relative((Complex Across, Complex Down, double Level)[] probes)
    {
        var turned = probes.Select((probe, k) => probe.Across * reference[k]).ToArray();
        return new Complex(
            Numerics.Median(turned.Select(phasor => phasor.Real)),
            Numerics.Median(turned.Select(phasor => phasor.Imaginary))
        );
    }
}
