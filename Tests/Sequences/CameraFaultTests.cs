using System.Runtime.InteropServices;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>Faults that are larger than a spot, of the module and of the bench: who is blamed, and in what words.</summary>
public class CameraFaultTests
{
    private const int Seed = 3;
    private const string Card = "card";

    private Studio studio = null!;

    [OneTimeSetUp]
    public void Open() => studio = new Studio(Parts.Recipe());

    [OneTimeTearDown]
    public void Close() => studio.Dispose();

    private static IEnumerable<Fault?> Faults => SeenFault.All.Select(seen => seen.Fault);

    [TestCaseSource(nameof(Faults))]
    public void Each_fault_gets_its_verdict_and_is_named(Fault? fault)
    {
        var expected = SeenFault.All.Single(seen => seen.Fault == fault);

        var (verdict, said) = expected.Judge(studio, Seed);

        Assert.That(verdict, Is.EqualTo(expected.Verdict), said);
        Assert.That(said, Does.Contain(expected.Words).IgnoreCase);
    }

    [TestCase(Fault.Band, DefectKind.Band, 3.6, 5.2)]
    [TestCase(Fault.Waving, DefectKind.Waving, 7, 8.6)]
    [TestCase(Fault.Grain, DefectKind.Grain, 5.5, 8.5)]
    [TestCase(Fault.ColourStain, DefectKind.ColourStain, 15, 19)]
    [TestCase(Fault.LightLeak, DefectKind.LightLeak, 250, 620)]
    public void A_fault_is_measured_near_what_was_drawn_and_its_crop_shows_it(
        Fault fault,
        DefectKind kind,
        double least,
        double most
    )
    {
        using var capture = studio.CaptureAll(Seed, fault);
        var inspection = CaptureInspector.Inspect(capture, studio.Recipe, studio.Calibration);

        var defect = inspection.Defects.Single(found => found.Kind == kind);
        var crop = inspection.CropOf(defect, defect.SeenOn!.Value)!;

        Assert.That(defect.Percent, Is.InRange(least, most));
        Assert.That(GreyRangeOf(crop), Is.GreaterThan(30));
    }

    [TestCase(0.07, 0.3, 5)]
    [TestCase(0.1, 0.12, 5)]
    [TestCase(0.08, 0.2, 16)]
    [TestCase(0.02, 1, 5)]
    public void A_pale_line_is_as_wide_as_it_is_and_a_dark_hair_stays_thin(
        double widthMm,
        double strength,
        double lengthMm
    )
    {
        var flaw = new Flaw(FlawKind.Fibre, 14, 20, lengthMm, widthMm, strength, AngleRadians: 0.6);

        var line = studio.Inspect(studio.Pixels(Seed, [flaw])).Single();

        Assert.That(line.Kind, Is.EqualTo(DefectKind.Line));
        Assert.That(line.LengthMm, Is.EqualTo(lengthMm).Within(5).Percent);
        Assert.That(
            line.WidthMm,
            Is.EqualTo(widthMm).Within(line.Uncertainty.WidthMm).And.EqualTo(widthMm).Within(0.012)
        );
    }

    [TestCase(FlawKind.DarkDot, 2)]
    [TestCase(FlawKind.DarkDot, 1)]
    [TestCase(FlawKind.BrightDot, 0)]
    public void A_short_run_of_one_sub_pixel_column_is_a_missing_line(FlawKind kind, int channel)
    {
        var pitch = studio.Recipe.Panel.PitchMm;
        var run = Enumerable.Range(100, 10).Select(row => KnownFlaws.Dot(kind, 3 * 50 + channel, row, pitch));

        var line = studio.Inspect(studio.Pixels(Seed, run)).Single();

        Assert.That(line.Kind, Is.EqualTo(DefectKind.MissingLine));
        Assert.That(line.Detail!.English, Does.StartWith("part of column 50"));
    }

    [Test]
    public void A_spot_under_a_smudge_is_never_passed_as_dust()
    {
        var smudge = new Flaw(FlawKind.Smudge, 12, 22, 4, 4, 0.01);
        var spot = new Flaw(FlawKind.DarkSpot, 12.3, 22, 0.55, 0.5, 0.9);

        var found = studio.Inspect(studio.Pixels(Seed, [smudge, spot]));

        Assert.That(VerdictOn(found), Is.EqualTo(Verdict.Review));
        Assert.That(
            found,
            Has.Some.Matches<Defect>(defect => defect is { Kind: DefectKind.Spot, OrKind: DefectKind.Dust })
        );
    }

    [Test]
    public void Without_the_card_a_good_module_passes_and_the_result_says_what_was_left_out()
    {
        using var capture = studio.CaptureOf(Without(Card, fault: null));

        var inspection = CaptureInspector.Inspect(capture, studio.Recipe, studio.Calibration);

        Assert.That(inspection.Defects, Is.Empty);
        var omission = inspection.Remarks.Single(NotChecked.IsOmission).English;
        Assert.That(omission, Does.Contain("card").And.Contain("mirrored").And.Contain("crosstalk"));
    }

    [Test]
    public void Without_the_card_the_grid_still_shows_a_mirrored_picture()
    {
        using var capture = studio.CaptureOf(Without(Card, Fault.Mirrored));

        var defect = CaptureInspector.Inspect(capture, studio.Recipe, studio.Calibration).Defects.Single();

        Assert.That(defect.Detail!.English, Does.Contain("the grid is off"));
    }

    [Test]
    public void Without_a_side_lit_frame_a_leak_may_be_a_reflection()
    {
        using var capture = studio.CaptureOf(Without("dust", Fault.RoomLight));

        var found = CaptureInspector.Inspect(capture, studio.Recipe, studio.Calibration).Defects;

        Assert.That(VerdictOn(found), Is.EqualTo(Verdict.Review), string.Join("\n", found));
    }

    [Test]
    public void A_leak_that_shows_the_panels_rows_needs_no_side_lit_frame_to_fail()
    {
        using var capture = studio.CaptureOf(Without("dust", Fault.LightLeak));

        var found = CaptureInspector.Inspect(capture, studio.Recipe, studio.Calibration).Defects;

        Assert.That(VerdictOn(found), Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void Without_a_side_lit_frame_a_speck_is_known_once_it_has_stayed_put_for_another_module()
    {
        using var bench = new Studio(Parts.Recipe());
        Verdict VerdictOf(int seed, IEnumerable<Flaw> flaws, bool hasSpeck)
        {
            var pixels = bench.Pixels(seed, flaws);
            pixels.Remove(Pattern.Dust);
            foreach (var frame in hasSpeck ? pixels.Values.ToList() : [])
            {
                Shade(frame, bench.Sensor.Width);
            }

            return VerdictOn(bench.Inspect(pixels));
        }

        // A flaw that the supplier's line repeats keeps its place on the panel instead.
        Flaw[] repeated = [new(FlawKind.DimSpot, 8, 30, 0.6, 0.6, 0.3)];

        Assert.That(VerdictOf(1, [], hasSpeck: true), Is.EqualTo(Verdict.Fail));
        Assert.That(VerdictOf(2, [], hasSpeck: true), Is.EqualTo(Verdict.Review));
        Assert.That(VerdictOf(3, repeated, hasSpeck: false), Is.EqualTo(Verdict.Fail));
        Assert.That(VerdictOf(3, repeated, hasSpeck: false), Is.EqualTo(Verdict.Fail));
        Assert.That(VerdictOf(4, repeated, hasSpeck: false), Is.EqualTo(Verdict.Fail));
    }

    [TestCase("black")]
    [TestCase("gray")]
    public void An_old_frame_in_the_cards_place_is_an_error(string old)
    {
        var pixels = studio.AllPixels(Seed);
        pixels[Card] = studio.AllPixels(Seed)[old];
        using var capture = studio.CaptureOf(pixels);

        Assert.That(
            () => CaptureInspector.Inspect(capture, studio.Recipe, studio.Calibration),
            Throws.TypeOf<CaptureException>().With.Message.Contains("does not show the card pattern")
        );
    }

    [Test]
    public void A_frame_whose_top_is_left_from_the_one_before_is_an_error()
    {
        var pixels = studio.AllPixels(Seed);
        pixels["red"].AsSpan(0, pixels["red"].Length / 3).CopyTo(pixels["green"]);
        using var capture = studio.CaptureOf(pixels);

        Assert.That(
            () => CaptureInspector.Inspect(capture, studio.Recipe, studio.Calibration),
            Throws.TypeOf<CaptureException>().With.Message.Contains("Part of the green frame was lost")
        );
    }

    [Test]
    public void A_recipes_own_field_is_searched_and_names_its_defects()
    {
        var recipe = Parts.With("patterns: { dim: { exposure: 8, looksFor: [defects], draw: [{ solid: 96 }] } }");
        using var own = new Studio(recipe);
        var pixels = own.AllPixels(Seed);
        pixels["dim"] = own.AllPixels(Seed, Fault.Band)["dim"];
        using var capture = own.CaptureOf(pixels);

        var band = CaptureInspector.Inspect(capture, recipe, own.Calibration).Defects.Single();

        Assert.That((band.Kind, band.PatternName), Is.EqualTo((DefectKind.Band, "dim")));
    }

    [TestCase(Fault.WhiteForBlack, Verdict.Fail, "taken again")]
    [TestCase(Fault.CameraStale, Verdict.Error, "")]
    public async Task A_frame_is_taken_again_to_tell_the_module_from_a_stale_camera(
        Fault fault,
        Verdict verdict,
        string words
    )
    {
        using var rig = new SimulatedRig(Parts.Recipe(), fault);

        var result = await rig.TestAsync();

        Assert.That(result.Verdict, Is.EqualTo(verdict), result.Cause?.English);
        Assert.That(result.Cause!.English, Does.Contain(words));
    }

    [Test]
    public void A_retake_that_is_a_copy_or_shows_the_right_picture_blames_no_module()
    {
        var pixels = studio.AllPixels(Seed, Fault.WhiteForBlack);
        using var capture = studio.CaptureOf(pixels);
        var exposure = Studio.ExposureOf(Pattern.Black);
        using var copy = studio.Develop(pixels["black"], exposure);
        using var right = studio.Develop(studio.AllPixels(Seed)["black"], exposure);

        Assert.That(CaptureInspector.InspectRetake(capture, studio.Recipe, Pattern.Black, copy), Is.Null);
        Assert.That(CaptureInspector.InspectRetake(capture, studio.Recipe, Pattern.Black, right), Is.Null);
    }

    /// <summary>Of the channel that varies most, between its brightest and darkest twentieth on the panel.</summary>
    private static int GreyRangeOf(Crop crop)
    {
        using var picture = OpenCvSharp.Cv2.ImDecode(crop.Png, OpenCvSharp.ImreadModes.Color);
        return picture
            .Split()
            .Max(channel =>
            {
                var greys = channel.AsSpan<byte>().ToArray().Where(grey => grey > 0).Order().ToList();
                return greys[greys.Count * 97 / 100] - greys[greys.Count * 3 / 100];
            });
    }

    /// <summary>A soft shadow, a quarter deep, round pixel (500, 500).</summary>
    private static void Shade(byte[] frame, int width)
    {
        const int BlackLevel = 49;
        var pixels = MemoryMarshal.Cast<byte, ushort>(frame.AsSpan());
        for (var dy = -40; dy < 40; dy++)
        {
            for (var dx = -40; dx < 40; dx++)
            {
                ref var pixel = ref pixels[(500 + dy) * width + 500 + dx];
                pixel -= (ushort)Math.Max(0, (pixel - BlackLevel) * 0.25 * Math.Exp(-(dx * dx + dy * dy) / 150.0));
            }
        }
    }

    private Dictionary<string, byte[]> Without(string pattern, Fault? fault)
    {
        var pixels = studio.AllPixels(Seed, fault);
        pixels.Remove(pattern);
        return pixels;
    }

    private Verdict VerdictOn(IReadOnlyList<Defect> defects) =>
        Grader.Grade(studio.Recipe.Criteria, studio.Recipe.Panel, defects).Verdict;
}
