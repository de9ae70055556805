using TestStation.Simulator;

namespace TestStation.Sequences.Tests;

/// <summary>Seeded modules with flaws of known size, photographed by the simulator, which shares no image code with the analysis.</summary>
public class VisionAccuracyTests
{
    private static readonly (FlawKind Flaw, DefectKind[] Called)[] Kinds =
    [
        (FlawKind.DarkSpot, [DefectKind.Spot, DefectKind.DimSpot]),
        (FlawKind.BrightSpot, [DefectKind.Spot, DefectKind.DimSpot]),
        (FlawKind.DimSpot, [DefectKind.DimSpot]),
        (FlawKind.Fibre, [DefectKind.Line]),
        (FlawKind.DarkDot, [DefectKind.DarkDot]),
        (FlawKind.BrightDot, [DefectKind.BrightDot]),
        (FlawKind.Dust, [DefectKind.Dust]),
    ];

    private static Flaw Draw(FlawKind kind, double x, double y, double pitch, Random random)
    {
        var (size, angle) = (random.Between(0.16, 0.55), random.Between(0, Math.PI));
        return kind switch
        {
            FlawKind.DarkDot or FlawKind.BrightDot => new(
                kind,
                ((int)(3 * x / pitch) + 0.5) * pitch / 3,
                ((int)(y / pitch) + 0.5) * pitch,
                pitch,
                pitch / 3
            ),
            FlawKind.Fibre => new(kind, x, y, random.Between(1, 3), random.Between(0.03, 0.08), 1, angle),
            _ => new(
                kind,
                x,
                y,
                size,
                size * random.Between(0.7, 1),
                kind switch
                {
                    FlawKind.DimSpot => random.Between(0.15, 0.35),
                    FlawKind.BrightSpot => random.Between(0.04, 0.2),
                    _ => random.Between(0.7, 1),
                },
                angle
            ),
        };
    }

    [TestCase(1, 4.3)]
    [TestCase(2, 3.2)]
    [TestCase(3, 4.0)]
    [TestCase(4, 6.5)]
    public void Every_flaw_is_found_once_named_and_sized_within_its_stated_uncertainty(int seed, double magnification)
    {
        using var studio = new Studio(Parts.Recipe(), magnification);
        var (random, pitch) = (new Random(seed), studio.Recipe.Panel.PitchMm);
        var flaws = Enumerable
            .Range(0, 63)
            .Select(i =>
                Draw(
                    Kinds[i % Kinds.Length].Flaw,
                    2 + i % 7 * 4.3 + random.NextDouble(),
                    2 + i / 7 * 4.5 + random.NextDouble(),
                    pitch,
                    random
                )
            )
            .ToList();
        var found = studio.Inspect(studio.Pixels(seed, flaws));
        Assert.That(found, Has.Count.EqualTo(flaws.Count));
        List<bool> covered = [];
        foreach (var flaw in flaws)
        {
            var defect = found.Single(candidate =>
                double.Hypot(candidate.XMm - flaw.XMm, candidate.YMm - flaw.YMm) < 0.1
            );
            Assert.That(Kinds.Single(kind => kind.Flaw == flaw.Kind).Called, Does.Contain(defect.Kind), $"{flaw}");
            if (defect.Kind.IsDot())
            {
                var sub = (int)(3 * flaw.XMm / pitch);
                Assert.That(
                    defect.SubPixel,
                    Is.EqualTo(new SubPixel(sub / 3, (int)(flaw.YMm / pitch), (Channel)(sub % 3)))
                );
            }
            else if (defect.Kind == DefectKind.Line)
            {
                Assert.That(defect.WidthMm, Is.EqualTo(flaw.WidthMm).Within(0.008), $"{flaw}");
                Assert.That(defect.LengthMm, Is.EqualTo(flaw.LengthMm).Within(5).Percent, $"{flaw}");
                covered.Add(Math.Abs(defect.WidthMm - flaw.WidthMm) <= defect.Uncertainty.WidthMm);
            }
            else
            {
                Assert.That(defect.DiameterMm, Is.EqualTo((flaw.LengthMm + flaw.WidthMm) / 2).Within(0.025), $"{flaw}");
                covered.Add(
                    Math.Abs(defect.DiameterMm - (flaw.LengthMm + flaw.WidthMm) / 2) <= defect.Uncertainty.LengthMm
                );
            }
        }
        Assert.That(covered.Count(within => within), Is.GreaterThanOrEqualTo(0.9 * covered.Count));
    }

    [TestCase(FlawKind.DarkDot)]
    [TestCase(FlawKind.BrightDot)]
    public void Neighbouring_and_corner_sub_pixels_are_told_apart(FlawKind kind)
    {
        using var studio = new Studio(Parts.Recipe());
        var pitch = studio.Recipe.Panel.PitchMm;
        (int Sub, int Row)[] stuck =
        [
            (0, 0),
            (719, 319),
            (100, 50),
            (101, 50),
            (200, 100),
            (200, 101),
            (302, 150),
            (303, 151),
            (400, 200),
            (402, 200),
        ];
        var found = studio.Inspect(
            studio.Pixels(
                1,
                stuck.Select(dot => new Flaw(
                    kind,
                    (dot.Sub + 0.5) * pitch / 3,
                    (dot.Row + 0.5) * pitch,
                    pitch,
                    pitch / 3
                ))
            )
        );
        Assert.That(
            found.Select(defect =>
                (3 * defect.SubPixel?.Column + (int?)defect.SubPixel?.Channel ?? -1, defect.SubPixel?.Row ?? -1)
            ),
            Is.EquivalentTo(stuck)
        );
    }

    [Test]
    public void Faint_noise_in_one_colour_is_no_defect()
    {
        using var studio = new Studio(Parts.Recipe());
        var pixels = studio.Pixels(1, []);
        pixels[Pattern.Blue] = studio.Pixels(1, [new Flaw(FlawKind.DarkDot, 10, 10, 0.1, 0.04, 0.09)])[Pattern.Blue];
        Assert.That(studio.Inspect(pixels), Is.Empty);
    }

    [Test]
    public void A_spot_that_covers_whole_sub_pixels_is_still_a_spot()
    {
        using var studio = new Studio(Parts.Recipe());
        var found = studio.Inspect(
            studio.Pixels(
                1,
                Enumerable
                    .Range(0, 12)
                    .Select(i => new Flaw(
                        FlawKind.DarkSpot,
                        4.25 + 2.04 * i + 0.002 * (i - 6),
                        10.64625,
                        0.195,
                        0.175,
                        0.9
                    ))
            )
        );
        Assert.That(found.Select(defect => defect.Kind), Is.All.EqualTo(DefectKind.Spot).And.Exactly(12).Items);
    }

    [TestCase(FlawKind.DeadColumn, 0, true, "column 0 is dark")]
    [TestCase(FlawKind.DeadColumn, 100, true, "column 100 is dark")]
    [TestCase(FlawKind.DeadRow, 319, true, "row 319 is dark")]
    [TestCase(FlawKind.DeadRow, 77, false, "row 77 is dark")]
    [TestCase(FlawKind.DeadColumn, 239, false, "is dark")]
    [TestCase(FlawKind.DeadRow, 0, false, "is dark")]
    public void A_dead_line_is_found_even_at_the_edge(FlawKind kind, int index, bool grid, string remark)
    {
        using var studio = new Studio(Parts.Recipe());
        var at = (index + 0.5) * studio.Recipe.Panel.PitchMm;
        var pixels = studio.Pixels(2, [new Flaw(kind, at, at, 0, 0)]);
        pixels.Remove(grid ? (Pattern)(-1) : Pattern.Grid);
        Assert.That(
            studio.Inspect(pixels).Select(defect => $"{defect.Kind.Name()}: {defect.Remark}").Single(),
            Does.StartWith("missing-line").And.EndWith(remark)
        );
    }

    [TestCase(5, 0.1)]
    [TestCase(8, 0.04)]
    [TestCase(2, 0.12)]
    public void Mura_gets_the_index_that_its_size_and_contrast_give(double diameter, double depth)
    {
        using var studio = new Studio(Parts.Recipe());
        var mura = studio
            .Inspect(studio.Pixels(3, [new Flaw(FlawKind.Mura, 12, 22, diameter, diameter, depth)]))
            .Single();
        // Within half its peak, a Gaussian's mean is 1 / (2 ln 2) of that peak.
        var expected =
            100 * depth / (2 * Math.Log(2)) / (1.97 / Math.Pow(Math.PI / 4 * diameter * diameter, 0.33) + 0.72);
        Assert.That(mura.Kind, Is.EqualTo(DefectKind.Mura));
        Assert.That(mura.Semu, Is.EqualTo(expected).Within(mura.Uncertainty.Semu));
    }

    [TestCase(1.5)]
    [TestCase(4)]
    public void A_very_large_spot_is_one_spot(double size)
    {
        using var studio = new Studio(Parts.Recipe());
        var spot = studio.Inspect(studio.Pixels(3, [new Flaw(FlawKind.DarkSpot, 12, 22, size, size, 0.9)])).Single();
        Assert.That((spot.Kind, spot.DiameterMm), Is.EqualTo((DefectKind.Spot, size)).Within(0.05));
    }

    [Test]
    public void Dust_does_not_excuse_the_larger_spot_that_it_lies_on()
    {
        using var studio = new Studio(Parts.Recipe());
        var found = studio.Inspect(
            studio.Pixels(
                3,
                [new Flaw(FlawKind.DarkSpot, 12, 22, 0.6, 0.6, 0.6), new Flaw(FlawKind.Dust, 12, 22, 0.15, 0.15, 0.3)]
            )
        );
        Assert.That(
            (found.Count, found[1].Kind, Grader.Grade(studio.Recipe.Criteria, studio.Recipe.Panel, found).Verdict),
            Is.EqualTo((2, DefectKind.Dust, Verdict.Fail))
        );
    }

    [Test]
    public void A_panel_full_of_specks_fails()
    {
        using var studio = new Studio(Parts.Recipe());
        var found = studio.Inspect(
            studio.Pixels(
                3,
                Enumerable
                    .Range(0, 1200)
                    .Select(i => new Flaw(FlawKind.DarkSpot, 0.7 + i % 30, 0.8 + i / 30, 0.2, 0.2, 0.9))
            )
        );
        Assert.That(
            (found.Count, Grader.Grade(studio.Recipe.Criteria, studio.Recipe.Panel, found).Verdict),
            Is.EqualTo((1200, Verdict.Fail))
        );
    }
}
