using System.Numerics;
using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>The panel's own stripes and rows as a ruler: their phase gives position, and their depth gives the lens's blur.</summary>
internal static class Lattice
{
    /// <summary>Half the side of a probe, in display pixels.</summary>
    public const double Reach = 4;

    private const int Probes = 11;

    // A stripe is a third of the pitch less its black matrix. An error of a tenth in this moves the blur by 1 %.
    public const double StripeFill = 0.26;

    /// <summary>The fundamental of the stripes and of the rows, relative to the mean. Its phase is zero for light centred in the pixel.</summary>
    [MethodImpl(Numerics.Hot)]
    public static unsafe (Complex Across, Complex Down, double Level) Probe(
        PanelMap map,
        double u,
        double v,
        Frame frame,
        float offset
    )
    {
        var local = map.Near(u, v);
        var window = local.Cover(Reach, Reach, frame);
        var (stepU, stepV) = local.Step;
        var (turnU, turnV) = (
            Complex.FromPolarCoordinates(1, Math.Tau * stepU),
            Complex.FromPolarCoordinates(1, Math.Tau * stepV)
        );
        Complex across = 0,
            down = 0,
            plainAcross = 0,
            plainDown = 0;
        double total = 0,
            weights = 1e-9;
        for (var y = window.Top; y < window.Bottom; y++)
        {
            var (atU, atV) = local.ToPanel(window.Left, y);
            var (phaseU, phaseV) = (
                Complex.FromPolarCoordinates(1, Math.Tau * (atU - 0.5)),
                Complex.FromPolarCoordinates(1, Math.Tau * (atV - 0.5))
            );
            for (
                var x = window.Left;
                x < window.Right;
                x++, atU += stepU, atV += stepV, phaseU *= turnU, phaseV *= turnV
            )
            {
                var taper =
                    Math.Max(0, 1 - (atU - u) * (atU - u) / (Reach * Reach))
                    * Math.Max(0, 1 - (atV - v) * (atV - v) / (Reach * Reach));
                var weight = taper * taper;
                var light = weight * (frame.Row(y)[x] - offset);
                (across, down, plainAcross, plainDown) = (
                    across + light * phaseU,
                    down + light * phaseV,
                    plainAcross + weight * phaseU,
                    plainDown + weight * phaseV
                );
                (total, weights) = (total + light, weights + weight);
            }
        }
        var level = total / weights;
        return level <= 0
            ? default
            : ((across - level * plainAcross) / total, (down - level * plainDown) / total, level);
    }

    /// <summary>Probe positions from edge to edge.</summary>
    public static (double U, double V)[] Places(PanelMap map, int count) =>
        [
            .. Enumerable
                .Range(0, count * count)
                .Select(k =>
                    (
                        Reach + 1 + (map.Columns - 2 * Reach - 2) * (k % count) / (count - 1),
                        Reach + 1 + (map.Rows - 2 * Reach - 2) * (k / count) / (count - 1)
                    )
                ),
        ];

    /// <summary>The blur's sigma, in display pixels, that leaves one colour's stripes this deep.</summary>
    public static double BlurOf(double depth) =>
        Math.Sqrt(
            Math.Max(Math.Log(Math.Sin(Math.PI * StripeFill) / (Math.PI * StripeFill) / Math.Max(depth, 1e-6)), 0.05)
                / (2 * Math.PI * Math.PI)
        );

    /// <summary>Moves a map that is right to within half a pixel on to the green stripes and the rows.</summary>
    /// <returns>Also how far it moved across, the blur, and whether the stripes were where a smooth map can put them.</returns>
    public static (PanelMap Map, Surface Shift, Surface Blur, bool Locked) Lock(
        PanelMap map,
        Frame green,
        Frame white,
        float offset
    )
    {
        var places = Places(map, Probes);
        var (stripes, rows) = (new Complex[places.Length], new Complex[places.Length]);
        Parallel.For(0, places.Length, k =>
            (stripes[k], rows[k]) = (
                Probe(map, places[k].U, places[k].V, green, offset).Across,
                Probe(map, places[k].U, places[k].V, white, offset).Down
            )
        );
        Sample[] Samples(Func<int, double> value) =>
            [.. places.Select((place, k) => map.SampleAt(place.U, place.V, value(k)))];
        (Surface Surface, double Sigma) Fit(Complex[] phasors)
        {
            var shifts = Unwrap(phasors);
            return Surface.FitRobustly(Samples(k => shifts[k]), 0.01, 6, 2, 3, 4, 4);
        }
        var (across, down) = (Fit(stripes), Fit(rows));
        // The black matrix between rows can be too thin to see; the edges and the grid then have to do.
        var downShift = down.Sigma < 0.08 ? down.Surface : new Surface(0, [0]);
        var blur = Surface.FitRobustly(Samples(k => BlurOf(stripes[k].Magnitude)), 0.005, 5, 1, 2).Surface;
        return (map.Corrected(across.Surface, downShift), across.Surface, blur, across.Sigma < 0.08);
    }

    /// <summary>Phases as shifts in pixels, each within half a pixel of its neighbours nearer the centre.</summary>
    private static double[] Unwrap(Complex[] phasors)
    {
        const int Middle = Probes / 2;
        var shifts = new double[phasors.Length];
        List<int> done = [];
        static int Apart(int a, int b) =>
            Math.Max(Math.Abs(a % Probes - b % Probes), Math.Abs(a / Probes - b / Probes));
        foreach (
            var k in Enumerable
                .Range(0, phasors.Length)
                .OrderBy(k => Math.Abs(k % Probes - Middle) + Math.Abs(k / Probes - Middle))
        )
        {
            var expected =
                done.Count == 0
                    ? 0
                    : Numerics.Median(done.Where(other => Apart(k, other) <= 2).Select(other => shifts[other]));
            var shift = phasors[k].Phase / Math.Tau;
            shifts[k] = shift - Math.Round(shift - expected);
            done.Add(k);
        }
        return shifts;
    }
}
