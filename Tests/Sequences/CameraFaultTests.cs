using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>Faults of the module that are larger than a spot: how each is found, measured and named.</summary>
public class CameraFaultTests : StudioFixture
{
    private static IEnumerable<Fault?> Faults => SeenFault.All.Select(seen => seen.Fault);

    [TestCaseSource(nameof(Faults))]
    public void Each_fault_gets_its_verdict_and_is_named(Fault? fault)
    {
        var expected = SeenFault.All.Single(seen => seen.Fault == fault);

        var (verdict, said) = expected.Judge(Studio, Seed);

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
        using var capture = Studio.CaptureAll(Seed, fault);
        var inspection = CaptureInspector.Inspect(capture, Studio.Recipe, Studio.Calibration);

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

        var line = Studio.Inspect(Studio.Pixels(Seed, [flaw])).Single();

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
        var pitch = Studio.Recipe.Panel.PitchMm;
        var run = Enumerable.Range(100, 10).Select(row => KnownFlaws.Dot(kind, 3 * 50 + channel, row, pitch));

        var line = Studio.Inspect(Studio.Pixels(Seed, run)).Single();

        Assert.That(line.Kind, Is.EqualTo(DefectKind.MissingLine));
        Assert.That(line.Detail!.English, Does.StartWith("part of column 50"));
    }

    [Test]
    public void Without_the_card_a_good_module_passes_and_the_result_says_what_was_left_out()
    {
        using var capture = Studio.CaptureOf(Without(Card, fault: null));

        var inspection = CaptureInspector.Inspect(capture, Studio.Recipe, Studio.Calibration);

        Assert.That(inspection.Defects, Is.Empty);
        var omission = inspection.Remarks.Single(NotChecked.IsOmission).English;
        Assert.That(omission, Does.Contain("card").And.Contain("mirrored").And.Contain("crosstalk"));
    }

    [Test]
    public void Without_the_card_the_grid_still_shows_a_mirrored_picture()
    {
        using var capture = Studio.CaptureOf(Without(Card, Fault.Mirrored));

        var defect = CaptureInspector.Inspect(capture, Studio.Recipe, Studio.Calibration).Defects.Single();

        Assert.That(defect.Detail!.English, Does.Contain("the grid is off"));
    }

    [Test]
    public void A_recipe_without_the_card_says_what_it_does_not_look_for()
    {
        var recipe = Parts.With("patterns: { card: ~ }");
        using var capture = Studio.CaptureOf(Without(Card, Fault.WrongGamma));

        var remarks = CaptureInspector.Inspect(capture, recipe, Studio.Calibration).Remarks;

        Assert.That(remarks.Single(NotChecked.IsOmission).English, Does.Contain("gamma").And.Contain("data bits"));
        Assert.That(RecipeAudit.Of(recipe).WarningNotes.Select(note => note.English), Has.Some.Contains("bits, gamma"));
    }

    [TestCase(Fault.LightLeak, "light-leak: { max: 800 % }")]
    [TestCase(Fault.ColourStain, "colour-stain: { max: 25 % }")]
    [TestCase(Fault.Band, "band: { max: 6 % }")]
    [TestCase(Fault.Waving, "waving: { max: 10 % }")]
    [TestCase(Fault.Grain, "grain: { max: 8 % }")]
    public void A_fault_is_held_to_its_own_kinds_limit_alone(Fault fault, string limit)
    {
        var recipe = Parts.With($"cosmetic: {{ {limit} }}");
        using var capture = Studio.CaptureAll(Seed, fault);

        var found = CaptureInspector.Inspect(capture, recipe, Studio.Calibration).Defects;

        Assert.That(Grader.Grade(recipe.Criteria, recipe.Panel, found).Violations, Is.Empty);
    }

    [Test]
    public void A_short_fibre_that_lies_along_the_stripes_is_a_line()
    {
        var flaws = Enumerable
            .Range(0, 12)
            .Select(i => new Flaw(FlawKind.Fibre, 3 + 2.05 * i, 20, 1.3, 0.07, 1, Math.PI / 2));

        var found = Studio.Inspect(Studio.Pixels(Seed, flaws));

        Assert.That(found.Select(defect => defect.Kind), Is.All.EqualTo(DefectKind.Line).And.Exactly(12).Items);
    }

    [Test]
    public void Any_bridged_pair_of_bits_is_named([Range(1, 4)] int seed)
    {
        var bridged = SeenFault.All.Single(seen => seen.Fault == Fault.BridgedBits);

        Assert.That(bridged.Judge(Studio, seed).Said, Does.Contain(bridged.Words));
    }

    [TestCase(11.2, 29.8)]
    [TestCase(15.3, 12)]
    [TestCase(20, 20)]
    public void One_blotch_is_no_band_and_no_wave(double x, double y)
    {
        var found = Studio.Inspect(Studio.Pixels(Seed, [new Flaw(FlawKind.Mura, x, y, 6, 5, 0.14)]));

        Assert.That(found.Select(defect => defect.Kind), Is.Not.Empty.And.All.EqualTo(DefectKind.Mura));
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
}
