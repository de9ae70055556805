using System.Runtime.InteropServices;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>Faults of the bench that show in the frames, for which no module may be blamed or passed.</summary>
public class BenchFaultTests : StudioFixture
{
    [Test]
    public void A_spot_under_a_smudge_is_never_passed_as_dust()
    {
        var smudge = new Flaw(FlawKind.Smudge, 12, 22, 4, 4, 0.01);
        var spot = new Flaw(FlawKind.DarkSpot, 12.3, 22, 0.55, 0.5, 0.9);

        var found = Studio.Inspect(Studio.Pixels(Seed, [smudge, spot]));

        Assert.That(VerdictOn(found), Is.EqualTo(Verdict.Review));
        Assert.That(
            found,
            Has.Some.Matches<Defect>(defect => defect is { Kind: DefectKind.Spot, OrKind: DefectKind.Dust })
        );
    }

    [Test]
    public void Without_a_side_lit_frame_a_leak_may_be_a_reflection()
    {
        using var capture = Studio.CaptureOf(Without("dust", Fault.RoomLight));

        var found = CaptureInspector.Inspect(capture, Studio.Recipe, Studio.Calibration).Defects;

        Assert.That(VerdictOn(found), Is.EqualTo(Verdict.Review), string.Join("\n", found));
    }

    [Test]
    public void A_leak_that_shows_the_panels_rows_needs_no_side_lit_frame_to_fail()
    {
        using var capture = Studio.CaptureOf(Without("dust", Fault.LightLeak));

        var found = CaptureInspector.Inspect(capture, Studio.Recipe, Studio.Calibration).Defects;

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

    [Test]
    public void A_black_frame_that_was_taken_without_light_could_hide_a_leak_and_is_an_error()
    {
        var pixels = Studio.AllPixels(Seed, Fault.LightLeak);
        pixels["black"] = Unlit(Pattern.Black);

        Assert.That(
            () => Inspect(pixels),
            Throws.TypeOf<CaptureException>().With.Message.Contains("could show no leak")
        );
    }

    [Test]
    public void With_the_side_light_dead_a_fingerprint_does_not_fail_the_module()
    {
        var pixels = Studio.AllPixels(Seed, Fault.Fingerprint);
        pixels["dust"] = Unlit(Pattern.Dust);

        var inspection = Inspect(pixels);

        Assert.That(VerdictOn(inspection.Defects), Is.EqualTo(Verdict.Review));
        Assert.That(inspection.Remarks.Select(remark => remark.English), Has.Some.Contains("check the side light"));
    }

    [TestCase(Fault.Fingerprint)]
    [TestCase(Fault.SensorSpeck)]
    public void A_doubt_that_is_all_dirt_names_its_cure_and_is_settled_like_dust(Fault fault)
    {
        using var own = new Studio(Parts.Recipe());
        using var capture = own.CaptureAll(Seed, fault);
        var defects = CaptureInspector.Inspect(capture, own.Recipe, own.Calibration).Defects;

        var doubts = Grader.Grade(own.Recipe.Criteria, own.Recipe.Panel, defects).Violations;

        Assert.That(doubts.Select(doubt => doubt.Rule), Is.Not.Empty.And.All.EqualTo(DustAdvice.Rule));
        Assert.That(doubts.Select(doubt => doubt.Finding.English), Has.Some.Match("wipe the glass|clean it"));
    }

    [Test]
    public void A_card_whose_lower_half_still_shows_gray_is_an_error_that_is_worth_a_retake()
    {
        var pixels = Studio.AllPixels(Seed);
        var half = pixels[Card].Length / 4 * 2;
        var module = Studio.StartModule(Seed, [], fault: null);
        var gray = Studio.Photograph(module, Studio.Recipe.PlanOf(Pattern.Gray), Studio.ExposureOf(Pattern.White));
        gray.AsSpan(half).CopyTo(pixels[Card].AsSpan(half));

        var refusal = Assert.Throws<CaptureException>(() => Inspect(pixels));

        Assert.That(refusal!.WorthRetaking, Is.EqualTo(Card));
    }

    [Test]
    public void An_over_exposed_card_is_an_error()
    {
        using var own = new Studio(Parts.With("patterns: { card: { exposure: 6 } }"));

        var (verdict, said) = SeenFault.All[0].Judge(own, Seed);

        Assert.That((verdict, said.Contains("card frame is over-exposed")), Is.EqualTo((Verdict.Error, true)), said);
    }

    [TestCase("black")]
    [TestCase("gray")]
    public void An_old_frame_in_the_cards_place_is_an_error(string old)
    {
        var pixels = Studio.AllPixels(Seed);
        pixels[Card] = Studio.AllPixels(Seed)[old];
        using var capture = Studio.CaptureOf(pixels);

        Assert.That(
            () => CaptureInspector.Inspect(capture, Studio.Recipe, Studio.Calibration),
            Throws.TypeOf<CaptureException>().With.Message.Contains("does not show the card pattern")
        );
    }

    [Test]
    public void A_frame_whose_top_is_left_from_the_one_before_is_an_error()
    {
        var pixels = Studio.AllPixels(Seed);
        pixels["red"].AsSpan(0, pixels["red"].Length / 3).CopyTo(pixels["green"]);
        using var capture = Studio.CaptureOf(pixels);

        Assert.That(
            () => CaptureInspector.Inspect(capture, Studio.Recipe, Studio.Calibration),
            Throws.TypeOf<CaptureException>().With.Message.Contains("Part of the green frame was lost")
        );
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
        var pixels = Studio.AllPixels(Seed, Fault.WhiteForBlack);
        using var capture = Studio.CaptureOf(pixels);
        var exposure = Studio.ExposureOf(Pattern.Black);
        pixels["black"][1000]++;
        using var copy = Studio.Develop(pixels["black"], exposure);
        using var right = Studio.Develop(Studio.AllPixels(Seed)["black"], exposure);

        Assert.That(CaptureInspector.InspectRetake(capture, Studio.Recipe, "black", copy), Is.Null);
        Assert.That(CaptureInspector.InspectRetake(capture, Studio.Recipe, "black", right), Is.Null);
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

    private byte[] Unlit(Pattern pattern) => Studio.Sensor.Expose(Sensor.Even(0), Studio.ExposureOf(pattern));
}
